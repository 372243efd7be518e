import { type ComponentType, lazy } from 'react';
import type { Role } from '../api/types.ts';
import type { IconName } from '../ui/index.ts';

export const SECTIONS = ['Watch', 'Decide', 'Tune', 'Administer'] as const;

export interface PageEntry {
  /** The first segment of its addresses. It reads the rest with `usePlace`. */
  readonly path: string;
  readonly title: string;
  readonly icon: IconName;
  readonly section: (typeof SECTIONS)[number];
  /** The key that goes there after `g`. */
  readonly key: string;
  /** The least role that sees it. Default: viewer. */
  readonly role?: Role;
  /** Its module's default export, loaded on the first visit. */
  readonly View: ComponentType;
  /** Shown beside its link, such as the number that wait. */
  readonly Count?: ComponentType;
}

export const PAGES: readonly PageEntry[] = [
  {
    path: '',
    title: 'Overview',
    icon: 'pulse',
    section: 'Watch',
    key: 'o',
    View: lazy(() => import('../pages/overview/overview.tsx')),
  },
  // One entry for each page.
];
