import type { Headers } from '../../http/request.ts';

/** A client's account of somebody's headers, in the form that node:http gives them. */
export function headersOf(given: Readonly<Record<string, string | readonly string[]>>): Headers {
  const lists = new Map<string, string[]>();
  for (const [spelled, values] of Object.entries(given)) {
    const name = spelled.toLowerCase();
    lists.set(name, [lists.get(name) ?? [], values].flat());
  }
  return Object.fromEntries(
    [...lists].map(([name, values]) => [
      name,
      name === 'set-cookie' ? values : values.join(name === 'cookie' ? '; ' : ', '),
    ]),
  );
}
