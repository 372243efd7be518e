import fc from 'fast-check';
import { expect } from 'vitest';
import { compileCandidates } from '../../src/http/inspector/candidates.ts';
import type { Field, FieldKind, InspectorRule } from '../../src/http/inspector/rule.ts';

/** One case a line. `⏎` stands for a line feed, `␍` for a carriage return, `´` for a backtick and `§` for a dollar. */
export function cases({ raw }: TemplateStringsArray): string[] {
  return raw
    .join('')
    .split('\n')
    .map((line) => line.trim().replaceAll('⏎', '\n').replaceAll('␍', '\r').replaceAll('´', '`').replaceAll('§', '$'))
    .filter(Boolean);
}

/** `place` is a kind and a name, such as `cookie:theme`. */
export function fieldAt(place: string, text: string): Field {
  const [kind, name = ''] = place.split(':') as [FieldKind, string?];
  return { kind, name, text, raw: kind === 'query' ? encodeURIComponent(text.toWellFormed()) : text };
}

/** Asks a rule as the inspector does, so that a missing hint or kind shows. */
export function severityBy(rule: InspectorRule): (text: string, place?: string) => 'none' | 'soft' | 'hard' {
  const candidates = compileCandidates([rule]);
  return (text, place = 'query:id') => {
    const field = fieldAt(place, text);
    return candidates[field.kind].rulesFor(text)[0]?.judge(field, 'GET')?.severity ?? 'none';
  };
}

/** An exploit is hard where it stands alone, in a query or a body, and nowhere that a person may have pasted it. */
export function expectHardOnlyAlone(severityOf: ReturnType<typeof severityBy>, text: string): void {
  const severitiesIn = (...places: string[]) => places.map((place) => severityOf(text, place));
  expect(severitiesIn('query:id', 'body:user.name')).toEqual(['hard', 'hard']);
  expect(severitiesIn('query:q', 'body:snippet', 'body')).toEqual(['soft', 'soft', 'soft']);
  expect(severityOf(`Our logs show ${text} since Monday`)).not.toBe('hard');
}

/** Attacks with pieces cut out and swapped, which come near every edge of a rule. */
export function mutationsOf(attacks: readonly string[]): fc.Arbitrary<string> {
  const attack = fc.constantFrom(...attacks);
  return fc
    .tuple(attack, attack, fc.nat(40), fc.nat(40), fc.constantFrom('', '', `'"`, '()', '<>', ' ', `'"()<>\``))
    .map(([first, second, end, start, dropped]) =>
      [...(first.slice(0, end) + second.slice(start))].filter((char) => !dropped.includes(char)).join(''),
    );
}

export const generatedPasswords = fc.string({
  unit: fc.integer({ min: 33, max: 126 }).map((code) => String.fromCharCode(code)),
  minLength: 12,
  maxLength: 32,
  size: 'max',
});

/** Values that no injection rule may object to, in any field. */
export const HONEST_VALUES = cases`
  O'Brien
  d'Artagnan and l'Hôpital
  rock 'n' roll
  the dogs' and cats' bowls
  the players' union selected a new chair
  the trade union select committee on pay
  credit union select checking
  5' or 6'
  5'10" and 180 lbs
  27" or 32" monitor
  51°28'40"N 0°00'05"W
  "climate change" AND (policy OR law) -opinion
  "foo" OR "bar"
  'tis the season -- or is it?
  she said "no" -- and left
  1 or 2
  2 and 3 bedroom flats
  24 and under
  1 + 1 = 2 and 2 + 2 = 4
  x < 5 and y > 3
  a<b && c>d
  f'(x) = 2x and f''(x) = 2
  if x<y then y>x
  I <3 you >_<
  select a size from the list
  Select all
  select one from each
  update your profile; delete from the list what you do not need
  drop table tennis from the plan
  create table of contents
  order by phone
  eat and sleep (eight hours)
  version (2)
  user(s) and group(s)
  please confirm (by mail) or print(s)
  How do I write a UNION of two SELECT statements in Postgres?
  Fix the slow query on information_schema.tables that ran at every start
  fix(db): don't drop table when the user's migration fails
  Why does my <script> tag not load before the body?
  Use List<Object> or Map<String, Object> in place of <T>
  Set onclick on the button, then call preventDefault()
  JavaScript: The Good Parts (2008)
  javascript: map() vs forEach()
  javascript:void(0)
  javascript:;
  Ann Lee <ann@example.com>
  <p>Hello <b>world</b>, <a href="https://example.com/?a=1&amp;online=1" target="_blank">read on</a></p>
  <p style="color:rgb(1,2,3);background:url(https://example.com/a.png);scroll-behavior:smooth">Hi</p>
  <img src="data:image/png;base64,iVBORw0KGgo=" alt="Tom's chart (2024)" width="10">
  <pre><code class="language-html">&lt;script src="app.js"&gt;&lt;/script&gt;</code></pre>
  <iframe width="560" height="315" src="https://video.example/embed/abc" allowfullscreen></iframe>
  <meta charset="utf-8"><table><tr><td>1</td></tr></table><!--EndFragment-->
  <svg viewBox="0 0 8 8"><path d="M0 0h8v8z"/><use xlink:href="#a"/></svg>
  <style>p { margin: 0 }</style><p class="MsoNormal">Text<o:p></o:p></p>
  <Button onClick={save}>Save</Button>
  # Title [link](https://example.com/a_(b)) ![alt](a.png) **bold** -- done
  query Items($where: Filter, $in: [ID!]) { items(where: $where, order: {by: NAME}) { id ...on Book { title } } }
  {"id":1,"name":"O'Neil","tags":["a","b"],"or":true,"note":"1 or 2"}
  {"$schema":"https://example.com/s.json","$ref":"#/a","$type":"Order"}
  price gt 5 and contains(name,'milk') or name eq 'tea'
  project = WEB AND status in (Open, "In Progress") ORDER BY created DESC
  status = 'open' and owner = 'me'
  (age.gt.18,and(active.is.true,name.like.A*))
  https://app.example.com/cb?code=a1%2Fb&state=x%20y&only=1&redirect_uri=https%3A%2F%2Fexample.com%2F
  eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln--bmF0dXJl_LQ
  q1+ADw9k/Zor+ACI3xQ==
  utmcsr=(direct)|utmccn=(direct)|utmcmd=(none)
  "Chromium";v="124", "Not-A.Brand";v="99", "Not)A;Brand";v="8"
  W/"5e15-153d"
  Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/124.0
  Tom's report (final) #2 -- copy.pdf
  a[href^="#"] > .item:not(.on) { content: "'"; width: calc(100% - 2px) }
  ^(?<year>\d{4})-(?:['"]|or)\w+$
  src/**/*.{ts,tsx}
  C:\Users\ann\x27\u0041.txt
  Hello {{ user.name }}, you owe $5 or $10
  50% off and 100%25 sure
  c'est l'été ou l'hiver
  об'єкт або п'ять
  请选择<商品>或"订单"
  ¼cup sugar and ¾cup milk
`;
