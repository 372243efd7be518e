import { useEffect, useEffectEvent, useState } from 'react';
import { createStore, useStore } from '../lib/store.ts';
import { type ApiError, errorOf } from './client.ts';

export interface Resource<Data> {
  /** The last that is known. It stays while newer data loads, and if that fails. */
  readonly data: Data | undefined;
  readonly error: ApiError | undefined;
  /** Whether `data` still answers the previous filter. */
  readonly stale: boolean;
  reload(): void;
}

export interface ResourceOptions {
  /** Milliseconds between reloads while the tab is in view. Default: never. */
  readonly every?: number;
  /** Default: true. */
  readonly enabled?: boolean;
}

const MOST_REMEMBERED = 50;
/** Lets a page that was seen before appear at once, while it loads again. */
const remembered = new Map<string, unknown>();
const generation = createStore(0);

/** Forgets what was read, and loads everything on screen again. `useAction` calls it. */
export function refresh(): void {
  remembered.clear();
  generation.set(generation.get() + 1);
}

function remember(key: string, data: unknown): void {
  remembered.delete(key);
  remembered.set(key, data);
  const [oldest] = remembered.keys();
  if (oldest && remembered.size > MOST_REMEMBERED) remembered.delete(oldest);
}

interface Outcome<Data> {
  readonly key: string;
  readonly data?: Data;
  readonly error?: ApiError;
}

const pathOf = (key: string): string | undefined => key.split('?')[0];

/** Loads when `key`, a URL, changes. Old data stands in only if the query alone has changed, never for another path. */
export function useResource<Data>(
  key: string,
  load: (signal: AbortSignal) => Promise<Data>,
  { every, enabled = true }: ResourceOptions = {},
): Resource<Data> & { replace(data: Data): void } {
  const [outcome, setOutcome] = useState<Outcome<Data>>({ key: '' });
  const [attempt, setAttempt] = useState(0);
  const epoch = useStore(generation);
  const loadNow = useEffectEvent(load);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new attempt or epoch is the reason to load again.
  useEffect(() => {
    if (!enabled) return;
    const control = new AbortController();
    let timer: number | undefined;
    async function run(): Promise<void> {
      try {
        const data = await loadNow(control.signal);
        if (control.signal.aborted) return;
        remember(key, data);
        setOutcome({ key, data });
      } catch (thrown) {
        if (control.signal.aborted) return;
        setOutcome((last) => ({ key, data: last.key === key ? last.data : undefined, error: errorOf(thrown) }));
      }
      wait();
    }
    function wait(): void {
      if (every) timer = window.setTimeout(() => (document.hidden ? wait() : run()), every);
    }
    void run();
    return () => {
      control.abort();
      clearTimeout(timer);
    };
  }, [key, enabled, every, attempt, epoch]);

  const isCurrent = outcome.key === key;
  const own = isCurrent ? outcome.data : (remembered.get(key) as Data | undefined);
  const standIn = enabled && !isCurrent && pathOf(outcome.key) === pathOf(key) ? outcome.data : undefined;
  return {
    data: own === undefined ? standIn : own,
    error: isCurrent ? outcome.error : undefined,
    stale: own === undefined && standIn !== undefined,
    reload() {
      setOutcome((last) => ({ ...last, error: undefined }));
      setAttempt(attempt + 1);
    },
    replace: (data) => setOutcome((last) => (last.key === key ? { key, data } : last)),
  };
}
