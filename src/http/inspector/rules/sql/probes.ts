import { inBase64 } from '../base64.ts';
import { anyOf, unionOf } from '../patterns.ts';

// Scanners do not know the query that they are in, so they send pieces and watch for an error or a changed page.
// These shapes are too slight to count in a text, and count only as the whole of a short value.

const VALUE = String.raw`^[\w@.%-]{0,64}`;
const EXIT = String.raw`${VALUE}['"\x60]\){0,8} ?`;
const NUMBER = String.raw`(?:-?\d{1,20}|0x[\da-f]{1,64})`;
const COMMENT = String.raw`(?:--[ +-]{0,4}|-- \w{1,8}|#|/\*)$`;
const CLAUSE = anyOf(`
  or and xor not div between like in is from where having limit offset into union returning collate (?:order|group).by
  on.(?:duplicate|conflict) for.(?:xml|json|update)
`);
const TYPE = anyOf('int(?:eger)? bigint (?:un)?signed numeric decimal n?(?:var)?char2? text binary bool(?:ean)? xml');
const CUTTER = anyOf('substr(?:ing)? mid left right lower upper user database version');

const PROBE = unionOf([
  // Quotes and brackets that close nothing.
  String.raw`${VALUE}(?:(?:'\\?"|"\\?'|\\'|\x27{3})['"\x60\\();#-]{0,12}|['"]\){1,8};?)$`,
  // Another statement or clause, with the rest of the query commented out.
  String.raw`${EXIT}(?:; ?[a-z]{2}|${CLAUSE}\b).*${COMMENT}`,
  String.raw`^(?:[\w*\]]{1,64}\){0,8} )?${CLAUSE} [^?!]*[\w)'"](?:--[ +-]{0,4}|(?<=(?:=| by ).{1,64})#|/\*)$`,
  // Another column to set, and a pattern in place of the value.
  String.raw`${EXIT}(?:, ?\w{1,64} ?= ?(?:['"][^'"]*$|\(select\b)|(?:not |sounds )?(?:[ir]?like|regexp|glob|<>|!=) ?['"][^'"]*$)`,
  // A condition or a sort key that is made of numbers.
  String.raw`^${NUMBER}(?:(?:&&|\|\|)\d{1,20}[=<>]\d| xor \d{1,20}$|/\*\*/(?:and|or)/\*\*/| limit \d{1,9}(?:, ?\d| offset \d))`,
  String.raw`^(?:\w{1,32} )?(?:order|group) by \d{1,3}(?:,\d{1,3}){0,40}(?:$| having )`,
  String.raw`(?:^|, ?)(?:i?if ?)?\(\d{1,20} ?= ?\d{1,20}[,)]`,
  // A query that needs no table, and set operations without `select`.
  String.raw`(?:^|[;,(] ?)select(?: ?\x60| ?@@| (?:top \d|null\b|\d{1,20} ?(?:$|[,);#-])))|\bfrom dual\b`,
  String.raw`\bunion (?:all )?values ?(?:row)?\(|^${NUMBER} union (?:table \w|select ?\{)`,
  // Keywords that come together once a filter has taken something out.
  'ununionion|uniunionon|selselectect|seselectlect|seleselectct',
  // The steps of a blind or error-based extraction.
  String.raw`\bcast ?\(.{1,80} as ${TYPE}\b|\bconvert ?\((?:${TYPE} ?,|.{1,80} using \w{1,16}\))`,
  String.raw`\b(?:ascii|ord|hex|unicode|length) ?\( ?${CUTTER} ?\(|\b(?:mid|substr(?:ing)?) ?\(\w{1,64} from \d`,
  String.raw`\b(?:concat|ifnull|coalesce) ?\((?:[^()]{0,80},)? ?0x[\da-f]{2}|(?<![\w ])n?char\(\d{2,3}(?:(?:, ?\d{2,3})+\)|(?<=\(3[49])\))`,
  // The server's variables, and the session's own.
  String.raw`(?:^|[=(,/+])@@[a-z]\w{3,40}(?:$|[),#]|--)|(?:^|[(,])@\w{0,32}:=`,
]);
// A filter that strips comments joins the halves of a word.
const SPLIT_WORD = /(?<=[a-z])\/\*\*\/(?=[a-z])/gi;
const UNION = /union\W{0,8}(?:all\W{0,8})?select/i;
const ENCODED = inBase64([
  'union select',
  'UNION SELECT',
  'UNION ALL SELECT',
  "' or '1'",
  "' OR '1'",
  "' or 1=1",
  "' OR 1=1",
]);
const MAX_PROBE_LENGTH = 256;

/** For the probes that have no quote, bracket or comment. */
export const PROBE_HINTS: readonly string[] = ['@@', ':=', '--', '#', ' limit ', 'from dual', ...ENCODED.hints];

export function isProbe(text: string): boolean {
  if (text.length > MAX_PROBE_LENGTH) return false;
  if (PROBE.test(text.trim().replace(/\s+/g, ' ')) || ENCODED.pattern.test(text)) return true;
  return text.includes('/**/') && UNION.test(text.replace(SPLIT_WORD, ''));
}
