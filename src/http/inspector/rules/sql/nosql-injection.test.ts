import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  fieldOf,
  graderOf,
  HONEST_VALUES,
  hasHint,
  lines,
  mutationsOf,
} from '../../../../../test/support/rule-cases.ts';
import { createInspector } from '../../inspector.ts';
import { nosqlInjection } from './nosql-injection.ts';

const grade = graderOf(nosqlInjection);

const CERTAIN = lines(`
  ' || '1'=='1
  admin' && this.password.match(/^a/)//
  '; return true; var a='
  x";sleep(5000);"
`);

const SUSPECT = lines(`
  {"$ne":null}
  {$gt: ''}
  {"user":"ann","password":{"$regex":"^a"}}
  {"$where":"this.a > 1"}
  ', $or: [ {}, { 'a':'a
  1; return true
  1 || 1==1
  db.users.find({})
`);

describe('nosql_injection', () => {
  it.each([
    ['password[$ne]', 'hard'],
    ['pass.$regex', 'hard'],
    ['user[password][$gt]', 'soft'],
    ['resetToken[$ne]', 'soft'],
    ['username[$nin][]', 'soft'],
    ['filter[$where]', 'soft'],
    ['order_id[$ne]', 'soft'],
    ['_id[$gt]', 'none'],
    ['price[$gt]', 'none'],
    ['status[$ne]', 'none'],
    ['email[$regex]', 'none'],
    ['filters[email][$ne]', 'none'],
    ['$or[0][tags][$in][]', 'none'],
    ['$where', 'none'],
    ['ctl00$main$input', 'none'],
  ])('finds the key %s %s', (key, severity) => {
    expect(grade(key, '')).toBe(severity);
  });

  it.each(CERTAIN)('is certain about %j, except where people type', (text) => {
    expect([grade(text), grade(text, 'q')]).toEqual(['hard', 'soft']);
  });

  it.each(SUSPECT)('only suspects %j', (text) => {
    expect(grade(text)).toBe('soft');
  });

  it.each(HONEST_VALUES)('leaves %j alone', (text) => {
    expect(grade(text)).toBe('none');
  });

  it('reads a key together with what holds it', () => {
    const severityUnder = (under: string) =>
      nosqlInjection.judge({ ...fieldOf('$gt', '', 'body'), under }, 'POST')?.severity;
    expect(['password', 'user', 'filter.age'].map(severityUnder)).toEqual(['hard', 'soft', undefined]);
  });

  it('refuses an operator for a password in a query string', () => {
    const { findings } = createInspector().inspect({ method: 'GET', url: '/in?password[$ne]=', headers: {} });
    expect(findings).toMatchObject([{ rule: 'nosql_injection', severity: 'hard', excerpt: 'password[$ne]' }]);
  });

  it('lets an API take its filters as JSON', () => {
    expect(grade('{"age":{"$gt":18},"email":{"$ne":null}}', 'where')).toBe('none');
    expect(grade('{"$gte":"2024-01-01"}', 'created')).toBe('none');
  });

  it('tells script in $where from the filter of an open-data portal', () => {
    expect(grade('this.role == "admin"', '$where')).toBe('soft');
    expect(grade('within_circle(place, 47, -122, 500)', '$where')).toBe('none');
  });

  it('finds nothing in a text without a hint', () => {
    const isHinted = (text: string) => hasHint(nosqlInjection, text) || !nosqlInjection.judge(fieldOf(text), 'GET');
    fc.assert(fc.property(mutationsOf([...CERTAIN, ...SUSPECT]), isHinted), { numRuns: 5000 });
  });
});
