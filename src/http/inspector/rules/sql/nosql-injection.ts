import { words } from '../../../../text/words.ts';
import type { Field, InspectorRule, Match } from '../../rule.ts';
import { endsInPassword } from '../../secrets.ts';
import { isFreeText, roleOf, tempered } from '../field-role.ts';

/** Operators that match a value which the sender does not know. */
const GUESSING = new Set(words('ne gt gte lt lte nin not regex exists in type size'));
const EXCLUDING = new Set(words('ne gt nin not exists'));
const SCRIPTING = new Set(words('where function accumulator'));
const OPERATORS = [...GUESSING, ...SCRIPTING, ...words('eq or and nor all expr elemmatch mod jsonschema')];

const SECRET = /(?:password|token|secret|api[_-]?key|session[_-]?id)$|^(?:otp|pin|sid|session|auth)$/;
const IDENTITY = /^(?:user(?:[_-]?name)?|uname|login|e?mail|account)$/;
const RECORD_KEY = /^(?:\w*_)?(?:id|uid|uuid|key|code)$/;
/** Under these names, an API takes operators on purpose. */
const FILTER = /^\$?(?:filters?|where|query|q|selector|criteria|conditions?|match|populate|pipeline|find)$/;

const KEY = /^[\w$.[\]-]{1,256}$/;
const WRITTEN_OPERATOR = new RegExp(
  String.raw`(?:\b(\w{1,64})['"]?\s{0,8}:\s{0,8})?[{,]\s{0,8}['"]?\$(${OPERATORS.join('|')})['"]?\s{0,8}:\s{0,8}`,
  'gi',
);
const MATCHES_ANYTHING = /^(?:""|''|null|undefined|-?[01]\b|true|['"]\^?\.[*+]|\[\s?\])/;
const QUERY_EXIT =
  /^[\w@.-]{0,64}['"]?\s{0,8}[}\]]{0,4}\s{0,8},\s{0,8}['"]?\$(?:where|or|and|nor|ne|gt|comment)['"]?\s{0,8}:/i;

const CONDITION = String.raw`this\.\w{1,64}(?:\.(?:match|startsWith|length|charAt)\b|\[\d|\s{0,4}[!=]=)|(?:sleep|tojson|Object\.keys)\(|(?<side>['"]?\w{1,16})['"]?\s{0,4}===?\s{0,4}\k<side>(?!\w)|true\s{0,4}(?:\|\||&&|//|\0)`;
const STATEMENT = String.raw`return\s{0,4}(?:true|1\b|this\.|['"]|\(true)|sleep\(\d|while\s?\((?:true|1)\)|(?:var |let )?\w{1,16}\s?=\s?new Date\(\);\s?do\b|db\.\w{1,64}[.(]`;
const SCRIPT_EXIT = new RegExp(
  String.raw`^(?:[\w@.-]{0,64}(?<quote>['"])|\d{0,20})[\s)]{0,8}(?:(?:\|\||&&)[\s(]{0,8}(?:${CONDITION})|;\s{0,8}(?:${STATEMENT}))`,
);
const SCRIPT_RETURN = /(?:\/\/|\0|['"]\w{0,8})$/;
const SERVER_SCRIPT = /\bthis\.\w|\bsleep\(|\breturn\b|\bfunction\s?\(/;
const SHELL_CALL =
  /^\W{0,8}db\.(?:\w{1,64}\.(?:find|insert|update|remove|delete|drop|mapReduce|aggregate)\w{0,16}|getCollection\w{0,8}|dropDatabase|eval)\(/;

/** Query operators where a plain value belongs, and script for the database to run. */
export const nosqlInjection: InspectorRule = {
  name: 'nosql_injection',
  reads: ['path', 'query', 'header', 'cookie', 'body'],
  hints: [
    ...OPERATORS.map((name) => `$${name}`),
    ...words('$comment || && db. this. return sleep( while date() function'),
  ],
  judge(field) {
    if (field.name === '' && field.text.includes('$') && KEY.test(field.text)) {
      const severity = gradeKey(field);
      return severity && { severity, excerpt: field.text };
    }
    return findScript(field) ?? findWrittenOperator(field);
  },
};

function keysOf(path: string): string[] {
  return path
    .toLowerCase()
    .split(/[.[\]]+/)
    .filter(Boolean);
}

/** `price[$gt]` is a filter that many APIs offer. `password[$gt]` is not. */
function gradeKey({ kind, text, under = '' }: Field): Match['severity'] | undefined {
  const keys = keysOf(text.startsWith('$') ? `${under}.${text}` : text);
  const at = keys.findLastIndex((key) => key.startsWith('$'));
  const operator = keys[at]?.slice(1) ?? '';
  // In a query string, `$where` alone is a parameter of open-data portals.
  if (SCRIPTING.has(operator)) return kind === 'query' && text === '$where' ? undefined : 'soft';
  if (!GUESSING.has(operator)) return undefined;

  const owner = keys[at - 1] ?? '';
  const isFilter = keys.some((key) => FILTER.test(key));
  // `password_changed_at[$gt]` is a filter too.
  if (endsInPassword(owner)) return at === 1 && operator !== 'exists' ? 'hard' : 'soft';
  if (isFilter) return undefined;
  // `_id[$gt]` turns pages, but `_id[$ne]` in place of one record's key asks for anybody else's.
  const widens = IDENTITY.test(owner) ? EXCLUDING.has(operator) : RECORD_KEY.test(owner) && operator === 'ne';
  return SECRET.test(owner) || (at === 1 && widens) ? 'soft' : undefined;
}

/** JSON in a value, which the application parses or joins to a query of its own. */
function findWrittenOperator(field: Field): Match | undefined {
  const { text } = field;
  if (!text.includes('$')) return undefined;
  if (QUERY_EXIT.test(text)) return { severity: 'soft', excerpt: text };
  if (!/^\s*(?:j:)?[{[]/.test(text)) return undefined;

  const names = keysOf(field.name);
  const isFilter = names.some((name) => FILTER.test(name)) || roleOf(field) === 'message';
  for (const { index, 0: whole, 1: key, 2: name } of text.matchAll(WRITTEN_OPERATOR)) {
    const operator = (name as string).toLowerCase();
    const owner = key?.toLowerCase() ?? names.at(-1) ?? '';
    const isWide = MATCHES_ANYTHING.test(text.slice(index + whole.length, index + whole.length + 12));
    const isLogin = !isFilter && (SECRET.test(owner) || (isWide && (index === 0 || IDENTITY.test(owner))));
    if (SCRIPTING.has(operator) || (GUESSING.has(operator) && (isLogin || endsInPassword(owner)))) {
      // The value of another key may be a secret.
      return { severity: 'soft', excerpt: whole };
    }
  }
  return undefined;
}

function findScript(field: Field): Match | undefined {
  const { text, name } = field;
  const exit = SCRIPT_EXIT.exec(text);
  if (exit !== null) {
    const isWhole = exit.groups?.quote !== undefined && SCRIPT_RETURN.test(text.slice(-16)) && !text.includes('\n');
    return tempered({ severity: isWhole ? 'hard' : 'soft', excerpt: text }, field);
  }
  const runs = (name.includes('$where') && SERVER_SCRIPT.test(text)) || (SHELL_CALL.test(text) && !isFreeText(field));
  return runs ? { severity: 'soft', excerpt: text } : undefined;
}
