import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cases, fieldAt, HONEST_VALUES, mutationsOf, severityBy } from '../../../../../test/support/rules.ts';
import { createInspector } from '../../inspector.ts';
import { nosqlInjection } from './nosql-injection.ts';

const severityOf = severityBy(nosqlInjection);

const CERTAIN = cases`
  ' || '1'=='1
  admin' && this.password.match(/^a/)//
  '; return true; var a='
  x";sleep(5000);"
`;

const SUSPECT = cases`
  {"$ne":null}
  {$gt: ''}
  {"user":"ann","password":{"$regex":"^a"}}
  {"$where":"this.a > 1"}
  ', $or: [ {}, { 'a':'a
  1; return true
  1 || 1==1
  db.users.find({})
`;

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
    expect(severityOf(key, 'query')).toBe(severity);
  });

  it.each(CERTAIN)('is certain about %j, except where people type', (text) => {
    expect([severityOf(text), severityOf(text, 'query:q')]).toEqual(['hard', 'soft']);
  });

  it.each(SUSPECT)('only suspects %j', (text) => {
    expect(severityOf(text)).toBe('soft');
  });

  it.each(HONEST_VALUES)('leaves %j alone', (text) => {
    expect(severityOf(text)).toBe('none');
  });

  it('reads a key together with what holds it', () => {
    const severityUnder = (under: string) =>
      nosqlInjection.judge({ ...fieldAt('body', '$gt'), under }, 'POST')?.severity;
    expect(['password', 'user', 'filter.age'].map(severityUnder)).toEqual(['hard', 'soft', undefined]);
  });

  it('refuses an operator for a password in a query string', () => {
    const { findings } = createInspector().inspect({ method: 'GET', url: '/in?password[$ne]=', headers: {} });
    expect(findings).toMatchObject([{ rule: 'nosql_injection', severity: 'hard', excerpt: 'password[$ne]' }]);
  });

  it('lets an API take its filters as JSON', () => {
    expect(severityOf('{"age":{"$gt":18},"email":{"$ne":null}}', 'query:where')).toBe('none');
    expect(severityOf('{"$gte":"2024-01-01"}', 'query:created')).toBe('none');
  });

  it('tells script in $where from the filter of an open-data portal', () => {
    expect(severityOf('this.role == "admin"', 'query:$where')).toBe('soft');
    expect(severityOf('within_circle(place, 47, -122, 500)', 'query:$where')).toBe('none');
  });

  it('finds nothing in a text without a hint', () => {
    const isHinted = (text: string) =>
      severityOf(text) !== 'none' || !nosqlInjection.judge(fieldAt('query:id', text), 'GET');
    fc.assert(fc.property(mutationsOf([...CERTAIN, ...SUSPECT]), isHinted), { numRuns: 5000 });
  });
});
