import { characterOf } from '../fields/escapes.ts';
import { jsonObjectOf, textOf } from '../fields/json.ts';
import { CUT_OFF, type LogFormat, type Parsed } from './format.ts';
import { Layout, type Role } from './layout.ts';
import { fieldNamesIn, isCloudFront, w3cColumn } from './w3c-fields.ts';

/** CloudFront only ever appends fields, so these start every standard log. The oldest logs end after the query. */
const STANDARD_FIELDS = [
  ...'date time x-edge-location sc-bytes c-ip cs-method cs(host) cs-uri-stem sc-status cs(referer)'.split(' '),
  ...'cs(user-agent) cs-uri-query cs(cookie) x-edge-result-type x-edge-request-id x-host-header'.split(' '),
  ...'cs-protocol cs-bytes time-taken x-forwarded-for ssl-protocol'.split(' '),
];
const FEWEST_FIELDS = 12;
const STANDARD_LINE = /^\d{4}-\d\d-\d\d[\t ]+\d\d:\d\d:\d\d[\t ]+[A-Z]{3}[\w-]*[\t ]/;
const ANY_ESCAPE = /%([\dA-Fa-f]{2})/g;
/** The characters that CloudFront encodes and that can stand in a target: `"%'<>[\]^`{|}~`. */
const TARGET_ESCAPE = /%(2[257]|3[CE]|5[B-E]|60|7[B-E])/g;

/** CloudFront's standard logs: tab-separated, with or without `#Fields`, or as JSON. */
export function createCloudFront(): LogFormat {
  let declared: readonly string[] | undefined;
  let current: { readonly key: string | number; readonly layout: Layout } | undefined;

  function read(key: string | number, names: readonly string[], values: readonly string[], mayBeCut: boolean): Parsed {
    if (current?.key !== key) current = { key, layout: layoutOf(names.slice(0, values.length)) };
    const { layout } = current;
    return layout.missing ? `its fields name no ${layout.missing}` : layout.read(values, mayBeCut);
  }

  return {
    name: 'cloudfront',
    directive(line) {
      const names = fieldNamesIn(line);
      if (!names) return;
      declared = isCloudFront(names) ? names : undefined;
      current = undefined;
    },
    parse(line, mayBeCut) {
      const record = jsonObjectOf(line);
      if (record) {
        if (!('c-ip' in record && 'cs-uri-stem' in record)) return undefined;
        const names = Object.keys(record);
        return read(names.join(), names, Object.values(record).map(textOf), false);
      }
      if (!declared && !STANDARD_LINE.test(line)) return undefined;
      const values = line.includes('\t') ? line.split('\t') : line.trimEnd().split(/ +/);
      const names = declared ?? STANDARD_FIELDS;
      if (mayBeCut && values.length < names.length) return CUT_OFF;
      if (values.length < (declared?.length ?? FEWEST_FIELDS)) return undefined;
      return read(values.length, names, values, mayBeCut && values.length === names.length);
    },
  };
}

function layoutOf(names: readonly string[]): Layout {
  // Cookies are logged only on request, so "-" there does not mean that none came.
  const columns = names
    .map((name) => name.toLowerCase())
    .map((name) => (name === 'cs(cookie)' ? undefined : w3cColumn(name)));
  return new Layout(columns, decode);
}

/** CloudFront percent-encodes each field over whatever encoding it had, so `%20` is logged as `%2520`. */
function decode(value: string, role: Role): string {
  if (!value.includes('%')) return role === 'header:x-forwarded-for' ? value.replaceAll('\\x20', ' ') : value;
  if (role === 'path' || role === 'query' || role === 'header:referer') return percentDecode(value, TARGET_ESCAPE);
  const once = percentDecode(value, ANY_ESCAPE);
  // Older logs encode the user agent twice.
  return role === 'header:user-agent' && once.includes('%20') && !once.includes(' ')
    ? percentDecode(once, ANY_ESCAPE)
    : once;
}

function percentDecode(value: string, escapes: RegExp): string {
  return value.replace(escapes, (_escape, hex: string) => characterOf(hex));
}
