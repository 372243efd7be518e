import { createStore, useStore } from './store.ts';

export type Search = Readonly<Record<string, string | number | null | undefined>>;

export interface Place {
  /** Decoded: `#/subjects/user%3A42` is `['subjects', 'user:42']`. */
  readonly segments: readonly string[];
  readonly search: URLSearchParams;
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function placeNow(): Place {
  const [path = '', ...query] = location.hash.slice(1).split('?');
  return { segments: path.split('/').filter(Boolean).map(decoded), search: new URLSearchParams(query.join('?')) };
}

const place = createStore(placeNow());
addEventListener('hashchange', () => place.set(placeNow()));

export const usePlace = (): Place => useStore(place);

/** `href(['subjects', 'user:42'], { track: 'ai' })`. Empty values are left out. */
export function href(segments: readonly (string | number)[], search: Search = {}): string {
  const path = segments.map((segment) => encodeURIComponent(String(segment).toWellFormed()).replaceAll('%3A', ':'));
  const query = new URLSearchParams(
    Object.entries(search).flatMap(([name, value]) => ((value ?? '') === '' ? [] : [[name, String(value)]])),
  );
  return `#/${path.join('/')}${query.size > 0 ? `?${query}` : ''}`;
}

export function navigate(to: string, { replace = false } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', to);
  place.set(placeNow());
}

/** The present address with some of its query changed. */
export function hrefWith(changes: Search): string {
  const { segments, search } = place.get();
  return href(segments, { ...Object.fromEntries(search), ...changes });
}

/** State that lives in the address, so that the view can be shared. With `allowed`, anything else is the fallback. */
export function useParam(name: string, fallback?: string): [string, (value: string) => void];
export function useParam<const Value extends string>(
  name: string,
  fallback: NoInfer<Value>,
  allowed: readonly Value[],
): [Value, (value: Value) => void];
export function useParam(name: string, fallback = '', allowed?: readonly string[]): [string, (value: string) => void] {
  const given = usePlace().search.get(name);
  return [
    given !== null && (allowed?.includes(given) ?? true) ? given : fallback,
    (value) => navigate(hrefWith({ [name]: value === fallback ? null : value }), { replace: true }),
  ];
}
