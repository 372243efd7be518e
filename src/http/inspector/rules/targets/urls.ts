export interface Url {
  /** In lower case. Empty for `//host`. */
  readonly scheme: string;
  /** Every host that some parser could take it to name. The one that the standard gives is first. */
  readonly hosts: readonly string[];
  readonly port: number | undefined;
  /** The path, query and fragment. */
  readonly rest: string;
  /** Nothing but wrappers such as `jar:` comes before it in the value. */
  readonly isFirst: boolean;
}

// Parsers forgive a missing slash, an extra one, or backslashes.
const URL_START = /(?<![a-z\d+.-])([a-z][a-z\d+.-]{1,23}):[/\\]{1,4}|^(https?):(?=[\d[])|^[/\\]{2}/gi;
const AUTHORITY_END = /[/?"'<>`),;|]|\s(?![@&#])|$/;
const MAX_AUTHORITY_LENGTH = 400;
const MAX_REST_LENGTH = 256;

/** The URLs in a value, those in another's query included. */
export function* urlsIn(value: string): Generator<Url> {
  for (const found of value.matchAll(URL_START)) {
    const start = found.index + found[0].length;
    const window = value.slice(start, start + MAX_AUTHORITY_LENGTH);
    const authority = window.slice(0, window.search(AUTHORITY_END));
    const standard = (authority.split(/[#\\]/, 1)[0] as string).split('@').at(-1) as string;
    // Parsers disagree on where the user's name ends, and a check may be made with one and the request with another.
    const others = /[#\\\s]|@.*@/.test(authority) || /:\d+:/.test(standard) ? authority.split(/[@#\\\s&]+/, 6) : [];
    const restStart = start + authority.length;
    yield {
      scheme: (found[1] ?? found[2] ?? '').toLowerCase(),
      hosts: [standard, ...others].map((host) => host.replace(/(?::\d{0,8}){1,2}$/, '')),
      port: Number(/:(\d{1,5})$/.exec(standard)?.[1]) || undefined,
      rest: value.slice(restStart, restStart + MAX_REST_LENGTH).split(/[ "'<>]/, 1)[0] as string,
      isFirst: found.index < 32 && /^(?:[a-z-]+:)*$/i.test(value.slice(0, found.index)),
    };
  }
}

/** Without the user's name, password and query. */
export function excerptOf({ scheme, rest }: Url, host: string): string {
  return `${scheme && `${scheme}:`}//${host}${rest.split(/[?#]/, 1)[0]}`;
}
