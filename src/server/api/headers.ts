import type { Headers } from '../../http/request.ts';

/** A client's account of somebody's headers, in the form that node:http gives them. */
export function headersOf(given: Readonly<Record<string, string | readonly string[]>>): Headers {
  const joined = new Map<string, string>();
  for (const [spelled, values] of Object.entries(given)) {
    const name = spelled.toLowerCase();
    joined.set(name, [joined.get(name) ?? [], values].flat().join(name === 'cookie' ? '; ' : ', '));
  }
  return Object.fromEntries(joined);
}
