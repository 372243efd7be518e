import { useRef, useState } from 'react';
import { toast } from '../ui/toast.tsx';
import { type AnyInput, type ApiError, errorOf, fetchJson, urlOf } from './client.ts';
import { type Resource, type ResourceOptions, refresh, useResource } from './resource.ts';
import type { Answer, Input, InputThen, Item, ReadLine } from './types.ts';

type Reading<L extends ReadLine> = InputThen<Input<L>, [options?: ResourceOptions]>;

/** `useQuery('GET /cases/{id}', { params: { id } })`. Show the result with `<Loaded>`. */
export function useQuery<L extends ReadLine>(line: L, ...rest: Reading<L>): Resource<Answer<L>> {
  const [input, options] = rest as [AnyInput?, ResourceOptions?];
  return useResource(urlOf(line, input), (signal) => fetchJson<Answer<L>>(line, input, signal), options);
}

export interface Paged<Each> extends Resource<readonly Each[]> {
  /** Loads the next page. Undefined at the end of the list. */
  readonly more: (() => Promise<void>) | undefined;
}

interface Page<Each> {
  readonly items: readonly Each[];
  readonly next?: string | null;
}

/** The items of a route that answers `{ items, next }`. A reload keeps as many pages as are shown. */
export function usePaged<L extends ReadLine>(line: L, ...rest: Reading<L>): Paged<Item<L>> {
  const [input, options] = rest as [AnyInput?, ResourceOptions?];
  const key = `${urlOf(line, input)}?paged`;
  const depth = useRef({ key, pages: 1 });
  const pagesShown = (): number => (depth.current.key === key ? depth.current.pages : 1);

  async function extended({ items, next }: Page<Item<L>>, signal?: AbortSignal): Promise<Page<Item<L>>> {
    const page = await fetchJson<Page<Item<L>>>(line, { ...input, query: { ...input?.query, after: next } }, signal);
    return { items: [...items, ...page.items], next: page.next };
  }
  async function load(signal: AbortSignal): Promise<Page<Item<L>>> {
    let all = await extended({ items: [] }, signal);
    for (let pages = 1; pages < pagesShown() && all.next; pages++) all = await extended(all, signal);
    return all;
  }
  const { data, replace, ...resource } = useResource(key, load, options);
  async function more(shown: Page<Item<L>>): Promise<void> {
    replace(await extended(shown));
    depth.current = { key, pages: pagesShown() + 1 };
  }
  return { ...resource, data: data?.items, more: data?.next && !resource.stale ? () => more(data) : undefined };
}

export interface Action<Args extends unknown[]> {
  /** Never rejects: it resolves to whether the work succeeded. */
  run(...args: Args): Promise<boolean>;
  readonly busy: boolean;
  readonly error: ApiError | undefined;
}

export interface ActionOptions {
  /** Whether the caller shows `error` itself. Default: false, and a toast does. */
  readonly inline?: boolean;
  /** Whether what is on screen loads again afterwards. Default: true. */
  readonly changes?: boolean;
}

/** Work that a person starts. It runs once at a time, and its failure is shown. */
export function useAction<Args extends unknown[]>(
  work: (...args: Args) => unknown,
  { inline = false, changes = true }: ActionOptions = {},
): Action<Args> {
  const [state, setState] = useState<{ busy: boolean; error?: ApiError }>({ busy: false });
  const running = useRef(false);
  async function run(...args: Args): Promise<boolean> {
    if (running.current) return false;
    running.current = true;
    setState({ busy: true });
    let error: ApiError | undefined;
    try {
      await work(...args);
    } catch (thrown) {
      error = errorOf(thrown);
      if (!inline) toast(error.message, { tone: 'danger' });
    }
    running.current = false;
    setState({ busy: false, error });
    // A conflict means that what is on screen is out of date.
    if (changes && (!error || error.status === 409)) refresh();
    return !error;
  }
  return { run, busy: state.busy, error: state.error };
}
