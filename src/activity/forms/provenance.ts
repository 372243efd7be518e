import { InputError } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import { quoted } from '../../text/printable.ts';

type HeaderValues = Readonly<Record<string, string | readonly string[] | undefined>>;

/** A request of node:http, Express or Fastify, or a Fetch `Request`. */
export interface FormRequest {
  readonly method?: string;
  readonly headers: HeaderValues | { get(name: string): string | null };
  readonly url?: string;
  readonly socket?: { readonly remoteAddress?: string };
}

export function parseFormRequest(value: FormRequest | undefined): FormRequest | undefined {
  if (value === undefined || (isRecord(value) && isRecord(value.headers))) return value;
  throw new InputError('request', `expected a request with headers, not ${quoted(value)}.`);
}

function headerOf({ headers }: FormRequest, name: string): string | undefined {
  const value = typeof headers.get === 'function' ? headers.get(name) : (headers as HeaderValues)[name];
  return value?.toString();
}

const hostOf = (url = ''): string | undefined => (URL.canParse(url) ? new URL(url).host : undefined);

/** Whether the sender chose to send this. Another site can make a browser send a form, and any link can make it GET. */
export function isSendersOwn(request: FormRequest): boolean {
  if (!/^(?:POST|PUT|PATCH|DELETE)$/i.test(request.method ?? '')) return false;
  const site = headerOf(request, 'sec-fetch-site');
  if (site !== undefined) return site === 'same-origin';
  // Over plain HTTP a browser sends no Sec-Fetch headers, but it names the origin of every POST.
  const from = headerOf(request, 'origin') ?? headerOf(request, 'referer');
  if (from === undefined) return true;
  const host = headerOf(request, 'host') ?? hostOf(request.url);
  return host !== undefined && hostOf(from) === host.toLowerCase();
}
