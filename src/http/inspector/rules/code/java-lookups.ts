import type { Sign } from './signs.ts';

const MAX_DEPTH = 32;
const MAX_LOOKUP_LENGTH = 256;
const REMOTE = /^\$\{ ?jndi ?: ?(?:ldaps?|rmi|dns|iiop|iiopname|corba|corbaname|nis|nds|https?) ?:/i;
const HARMFUL = /^\$\{ ?(?:jndi ?[:}]|jndi$|script:\w+:|(?:url:[\w-]+|dns:\w+)[:|])/i;
const REVEALING =
  /^\$\{(?:env|sys|java|ctx|main|map|sd|bundle|web|spring|docker|k8s|log4j|jvmrunargs|marker|base64(?:decoder)?|lower|upper|:):/i;

/** Log4j and Commons Text look-ups, by what they say once the inner ones have been resolved. */
export const LOOKUP_SIGNS: readonly Sign[] = [
  { grade: 'exploit', hints: ['${'], find: (text) => findLookup(text, REMOTE) },
  { grade: 'payload', hints: ['${'], find: (text) => findLookup(text, HARMFUL) },
  { grade: 'name', hints: ['${'], find: (text) => findLookup(text, REVEALING) },
];

function findLookup(text: string, wanted: RegExp): string | undefined {
  const open: string[] = [];
  const append = (part: string) => {
    const current = open.at(-1);
    if (current === undefined || current.length >= MAX_LOOKUP_LENGTH) return;
    open[open.length - 1] = current + part.slice(0, MAX_LOOKUP_LENGTH);
  };

  let from = 0;
  for (const { 0: mark, index } of text.matchAll(/\$\{|\}/g)) {
    append(text.slice(from, index));
    from = index + mark.length;
    if (mark === '${') {
      if (open.push('') > MAX_DEPTH) open.shift();
      continue;
    }
    const body = open.pop();
    if (body === undefined) continue;
    if (wanted.test(`\${${body}}`)) return `\${${body}}`;
    append(resolve(body));
  }
  // A log line may supply the closing brace.
  append(text.slice(from));
  return open.map((body) => `\${${body}`).find((lookup) => wanted.test(lookup));
}

/** What an attacker can count on: a default value, a change of case, a literal in a date format, decoded base64. */
function resolve(body: string): string {
  const fallback = body.indexOf(':-');
  if (fallback !== -1) return body.slice(fallback + 2);
  const colon = body.indexOf(':');
  const prefix = body.slice(0, colon + 1).toLowerCase();
  const key = body.slice(colon + 1);
  // Upper-casing first folds the dotless i, as Java does.
  if (prefix === 'lower:' || prefix === 'upper:') return key.toUpperCase().toLowerCase();
  if (prefix === 'date:') return key.replaceAll("'", '');
  return prefix === 'base64:' ? Buffer.from(key, 'base64').toString('latin1') : '';
}
