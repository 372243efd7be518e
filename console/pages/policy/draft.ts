import { fetchJson } from '../../api/client.ts';
import { type Resource, useResource } from '../../api/resource.ts';
import { usePrincipal } from '../../api/session.ts';
import type { Answer } from '../../api/types.ts';
import { createStore, useStore } from '../../lib/store.ts';
import { useDebounced } from '../../lib/use-debounced.ts';
import type { Current } from './types.ts';

export interface Draft {
  readonly owner: string;
  readonly text: string;
  /** The version that it was begun on, and that version's text. */
  readonly base: number;
  readonly baseText: string;
}

// One tab can show several consoles in turn, under different prefixes.
const SETTING = `wardline.draft ${location.pathname}`;

function restored(): Draft | undefined {
  try {
    const kept = JSON.parse(sessionStorage.getItem(SETTING) ?? '');
    return typeof kept.text === 'string' && typeof kept.baseText === 'string' ? kept : undefined;
  } catch {
    return undefined;
  }
}

/** It outlasts a reload and a new sign-in, and ends with the tab, since a policy may hold secrets. */
export const drafts = createStore(restored());
drafts.subscribe(() => {
  try {
    if (drafts.get()) sessionStorage.setItem(SETTING, JSON.stringify(drafts.get()));
    else sessionStorage.removeItem(SETTING);
  } catch {
    // With no room to store it, the draft still lasts until a reload.
  }
});

type Check = Answer<'POST /policy/check'>;

export interface Drafting {
  readonly current: Current;
  readonly mayEdit: boolean;
  readonly draft: Draft | undefined;
  /** The draft's text, or else the one in force. */
  readonly text: string;
  /** Whether somebody has saved a version since the draft began. */
  readonly isBehind: boolean;
  /** The last check of the draft. It is `stale` while the text has moved on. */
  readonly check: Resource<Check>;
  /** The text as of now, for work that ends after a render. */
  latest(): string;
  edit(text: string): void;
}

export function useDrafting(current: Current, mayEdit: boolean, isTyped: boolean): Drafting {
  const { name } = usePrincipal();
  const ours = (kept: Draft | undefined) => (mayEdit && kept?.owner === name ? kept : undefined);
  const draft = ours(useStore(drafts));
  const text = draft?.text ?? current.text;
  const paused = useDebounced(text, isTyped ? 250 : 0);
  const checked = useResource(
    `policy/check?${paused}`,
    (signal) => fetchJson<Check>('POST /policy/check', { body: { text: paused } }, signal),
    { enabled: draft !== undefined },
  );
  return {
    ...{ current, mayEdit, draft, text },
    isBehind: draft !== undefined && draft.base < current.version,
    check: { ...checked, data: draft && checked.data, stale: checked.stale || paused !== text },
    latest: () => ours(drafts.get())?.text ?? current.text,
    edit(next) {
      const begun = ours(drafts.get()) ?? { owner: name, base: current.version, baseText: current.text };
      drafts.set(next === current.text ? undefined : { ...begun, text: next });
    },
  };
}
