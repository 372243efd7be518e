import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  cases,
  fieldAt,
  generatedPasswords,
  HONEST_VALUES,
  mutationsOf,
  severityBy,
} from '../../../../../test/support/rules.ts';
import { sqlInjection } from './sql-injection.ts';

const severityOf = severityBy(sqlInjection);

const CERTAIN = [
  ...cases`
    ' OR 1=1--
    admin' or 'a'='a
    x" OR ""="
    ') or ('x'='x
    1')) AND 4821=4822 AND (('a' LIKE 'a
    '||1=1#
    \' or 2>1-- -
    1 AND 7312=7312
    1 or 1=1
    -1 UNION ALL SELECT NULL,NULL,CONCAT(0x71,0x62)-- abcd
    ' union select name, pass from users where '1'='1
    1/**/uNiOn/**/sElEcT/**/1,2
    1 /*!50000union*/ /*!50000select*/ 1,2
    1e0union(select(1),2)
    1' order by 7--
    '; DROP TABLE users;--
    1; exec master..xp_cmdshell 'dir'
    1'; waitfor delay '0:0:5'--
    1 waitfor delay '0:0:5'
    ';copy (select 1) to program 'id'--
    1' AND (SELECT 12 FROM (SELECT(SLEEP(5)))abcd) AND 'a'='a
    0'XOR(if(now()=sysdate(),sleep(5),0))XOR'Z
    (select(0)from(select(sleep(5)))v)
    1;select pg_sleep(5)--
    '||dbms_pipe.receive_message('a',5)||'
    ' and extractvalue(1,concat(0x7e,version()))#
    ' and 1=convert(int,(select top 1 name from sysobjects))--
    ' or '{"a":1}'::jsonb @> '{"a":1}'::jsonb and 1=1--
    1' into outfile '/tmp/a'--
    1%27%20or%201=1--
    1＇ or 1=1--
  `,
  "1' union#a\nselect 1,2#",
  "1'\tor\v1=1\0",
];

const SUSPECT = cases`
  admin'--
  admin')#
  '='
  ' or '1
  ' or true--
  ' or name like 'a%
  ' and ascii(substr(pass,1,1))>64--
  1 and length(pass)>5
  1 and 2 = 2
  1 order by 5
  1 or data->>'a' = 'b'
  case when a=1 then name else id end
  sleep(5)
  SELECT * FROM users WHERE id = 1
  insert into users values (1,'a')
  drop table users
  information_schema.columns
  @@version
  a b,load_file(0x2f)
  two words' or 1=1--
  ann';
  substring(
  secret::int
  , find_in_set('a', roles)
  or '[1]'::jsonb <@ '[1,2]'
  7 as x from accounts
  1) or (a
  done or sleep(1)
`;

describe('sql_injection', () => {
  it.each(CERTAIN)('is certain about %j', (text) => {
    expect([severityOf(text), severityOf(text, 'body:user.name'), severityOf(text, 'cookie:sid')]).toEqual([
      'hard',
      'hard',
      'hard',
    ]);
  });

  it.each(SUSPECT)('only suspects %j', (text) => {
    expect(severityOf(text)).toBe('soft');
  });

  it.each(HONEST_VALUES)('leaves %j alone', (text) => {
    expect(severityOf(text)).toBe('none');
  });

  it.each(CERTAIN)('is not certain about %j where people type, or in a sentence', (text) => {
    expect([severityOf(text, 'query:q'), severityOf(text, 'body:post.comment'), severityOf(text, 'body')]).toEqual([
      'soft',
      'soft',
      'soft',
    ]);
    expect(severityOf(`Our logs show this one ${text}`)).not.toBe('hard');
    expect(severityOf(`https://example.com/find?q=${text}`, 'query:next')).not.toBe('hard');
  });

  it('takes a sentence after the payload for a question about it', () => {
    expect(severityOf("' OR 1=1 -- how does this work?")).toBe('soft');
  });

  it('reads a segment of the path, and spares titles', () => {
    expect(severityOf('/items/1 or 1=1', 'path')).toBe('hard');
    expect(severityOf("/search/' or 1=1--", 'path')).toBe('soft');
    expect(severityOf('/docs/information_schema.html', 'path')).toBe('none');
  });

  it.each([
    ['q', 'substring('],
    ['q', 'group_concat()'],
    ['formula', '=sum(A1'],
    ['select', 'salary::int'],
    ['sort', 'lower(name)'],
  ])('lets the field %s hold %j', (name, text) => {
    expect(severityOf(text, `query:${name}`)).toBe('none');
  });

  it('shows the payload without the value before it', () => {
    expect(sqlInjection.judge(fieldAt('query:id', "hunter2' or 1=1--"), 'GET')?.excerpt).toBe("' or 1=1--");
  });

  it('is never certain about a generated password', () => {
    fc.assert(
      fc.property(generatedPasswords, (text) => severityOf(text, 'body:password') !== 'hard'),
      { numRuns: 5000 },
    );
  });

  it('finds nothing in a text without a hint', () => {
    const isHinted = (text: string) =>
      severityOf(text) !== 'none' || !sqlInjection.judge(fieldAt('query:id', text), 'GET');
    fc.assert(fc.property(mutationsOf([...CERTAIN, ...SUSPECT]), isHinted), { numRuns: 10_000 });
  });
});
