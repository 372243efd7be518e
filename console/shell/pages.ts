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
  {
    path: 'subjects',
    title: 'Subjects',
    icon: 'user',
    section: 'Watch',
    key: 's',
    View: lazy(() => import('../pages/subjects/subjects.tsx')),
  },
  {
    path: 'queue',
    title: 'Review queue',
    icon: 'inbox',
    section: 'Decide',
    key: 'q',
    View: lazy(() => import('../pages/queue/queue.tsx')),
    Count: lazy(() => import('../pages/queue/count.tsx')),
  },
  {
    path: 'ai',
    title: 'AI',
    icon: 'spark',
    section: 'Decide',
    key: 'a',
    View: lazy(() => import('../pages/ai/ai.tsx')),
    Count: lazy(() => import('../pages/ai/count.tsx')),
  },
  {
    path: 'policy',
    title: 'Policy',
    icon: 'sliders',
    section: 'Tune',
    key: 'p',
    View: lazy(() => import('../pages/policy/policy.tsx')),
  },
  {
    path: 'lists',
    title: 'Lists and bans',
    icon: 'ban',
    section: 'Tune',
    key: 'l',
    View: lazy(() => import('../pages/lists/lists.tsx')),
  },
  {
    path: 'deliveries',
    title: 'Deliveries',
    icon: 'send',
    section: 'Administer',
    key: 'd',
    View: lazy(() => import('../pages/deliveries/deliveries.tsx')),
  },
  {
    path: 'access',
    title: 'Users and tokens',
    icon: 'key',
    section: 'Administer',
    key: 'u',
    role: 'admin',
    View: lazy(() => import('../pages/access/access.tsx')),
  },
  {
    path: 'audit',
    title: 'Audit trail',
    icon: 'history',
    section: 'Administer',
    key: 't',
    role: 'admin',
    View: lazy(() => import('../pages/audit/audit.tsx')),
  },
  {
    path: 'privacy',
    title: 'Privacy',
    icon: 'lock',
    section: 'Administer',
    key: 'v',
    role: 'admin',
    View: lazy(() => import('../pages/privacy/privacy.tsx')),
  },
  // One entry for each page.
];
