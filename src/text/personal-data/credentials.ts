import { type Detector, LONGEST_SPAN, type Match, type Reader } from './reader.ts';
import { secretFrom } from './token.ts';

const KEY_NAME =
  /(?:(?:api|access|secret|private|auth|account|signing|encryption|license|master|subscription|app|client)[ _-]?key(?:[_-]?base)?|secret|token|credentials?|session[_-]?id)["'`*\]\\]{0,3} {0,4}$/i;
const PASSWORD_NAME = /(?:pass(?:word|wd|phrase|wort)|(?<![a-z])(?:pwd|pass))["'`*\]\\]{0,3} {0,4}$/i;
const STAND_IN =
  /your|example|sample|dummy|placeholder|change.?me|replace|insert|redacted|passw|secret|xxx|\*\*\*|\.\.\.|^[$%<{[]|^0x|^(?:my|new|old|test)/i;
// A variable, a member, a path or a type.
const CODE =
  /^[A-Za-z_]\w*(?:(?:\.|->|::)[A-Za-z_]\w*)+|^[a-z]+\d*(?:_[a-z]+\d*)+$|^[A-Z]+\d*(?:_[A-Z]+\d*)+$|^[~.]*\/[a-z.]+\/|:\/\//;

// A quote has a backslash before it where JSON stands inside JSON.
const OPENING = /[ \t>="'`*\\]{0,8}/y;
const KEY_CHARACTERS = '\\w.+/=~%-';
const KEY_HEAD = new RegExp(`[${KEY_CHARACTERS}]{0,64}`, 'y');
const KEY_BODY = new RegExp(`[${KEY_CHARACTERS}]{0,${LONGEST_SPAN}}`, 'y');
const BARE_PASSWORD = /[!#-%*+./0-:=?-Z^_a-z~-]{0,128}/y;
const QUOTED_PASSWORD = /[!#-&(-_a-~]{0,128}/y;

/** Random text keeps changing between digits, capitals and small letters, and words do not. */
function looksRandom(value: string): boolean {
  if (/^[\da-f]{20,}$/i.test(value)) return new Set(value).size >= 8;
  const runs = value.match(/\d+|[A-Z]?[a-z]+|[A-Z]+/g)?.length ?? 0;
  const perRun = /\d/.test(value) ? 4.5 : 3;
  return new Set(value).size >= 8 && runs * perRun >= value.length;
}

function keyAt(reader: Reader, start: number): Match | undefined {
  const head = reader.run(KEY_HEAD, start);
  const random =
    head.length >= 16 && looksRandom(head) && !/your|x{6}|(?:key|token|secret)$|^[a-z]+(?:[._-][a-z]+)+$/i.test(head);
  return random && !/[([]/.test(reader.char(start + head.length)) ? secretFrom(reader, start, KEY_BODY) : undefined;
}

function passwordAt(reader: Reader, start: number): Match | undefined {
  const quoted = /["'`]/.test(reader.before(start, 1));
  const written = reader.run(quoted ? QUOTED_PASSWORD : BARE_PASSWORD, start);
  if (written.length === 128) return keyAt(reader, start);
  const value = quoted ? written.replace(/\\$/, '') : written.replace(/(?:[.:?]|\*\*)+$/, '');
  const chosen = value.length >= 6 && /[A-Za-z]/.test(value) && /\d|[!@#$%^&*]./.test(value);
  if (!chosen || STAND_IN.test(value) || CODE.test(value) || /[([]/.test(reader.char(start + written.length)))
    return undefined;
  return { type: 'secret', start, end: start + value.length };
}

function valueStart(reader: Reader, from: number): number {
  return from + reader.run(OPENING, from).replace(/\\+$/, '').length;
}

/** At the `=` or `:` between a secret's name and its value. */
export const assignedSecret: Detector = (reader, at) => {
  const name = reader.before(at, 32);
  const valueAt = KEY_NAME.test(name) ? keyAt : PASSWORD_NAME.test(name) ? passwordAt : undefined;
  return valueAt?.(reader, valueStart(reader, at + 1));
};

export const ANNOUNCING_WORDS = ['bearer', 'basic', 'token', 'key', 'secret', 'password'];
const WORD = /[A-Za-z]{0,9}/y;

/** At the word in "Bearer …" or "the password is …". */
export const announcedSecret: Detector = (reader, at) => {
  const word = reader.run(WORD, at).toLowerCase();
  const after = at + word.length;
  if (!ANNOUNCING_WORDS.includes(word) || reader.char(after) !== ' ') return undefined;
  const stated = reader.sees(' is ', after) || reader.sees(' is:', after);
  const start = valueStart(reader, after + (stated ? 4 : 0));

  if (word === 'password') return stated ? passwordAt(reader, start) : undefined;
  if (word === 'key' && !KEY_NAME.test(reader.before(after, 24))) return undefined;
  if (word !== 'basic') return keyAt(reader, start);
  const header = /authorization["':=, ]{1,6}$/i.test(reader.before(at, 20));
  return header && /^[A-Za-z0-9+/]{8,}=*\.?$/.test(reader.run(KEY_HEAD, start))
    ? secretFrom(reader, start, KEY_BODY)
    : undefined;
};

const URL_USER = /:\/\/[^\s/:]*$/;
const URL_REST = /[!#-&(-.0-;=?-_a-~]{0,256}/y;
const STAND_IN_PASSWORD = /^(?:(?:my|db|user)?[_-]?(?:pass(?:word|wd)?|pwd)|your.*|x+|\*+|[$%{[].*[A-Za-z}\]])$/i;

/** At the colon in scheme://user:password@host. */
export const urlPassword: Detector = (reader, at) => {
  if (!URL_USER.test(reader.before(at, 128))) return undefined;
  const start = at + 1;
  const rest = reader.run(URL_REST, start);
  const length = rest.lastIndexOf('@');
  // A port, with an address further on in the query.
  if (length < 1 || /^\d+[?#,;]/.test(rest)) return undefined;
  const end = start + length;
  return STAND_IN_PASSWORD.test(rest.slice(0, length)) ? { start, end } : { type: 'secret', start, end };
};
