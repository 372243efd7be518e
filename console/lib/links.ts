import { href } from './router.ts';

/** Where other pages show a record, or without an id those that wait. */
export const LINKS = {
  case: (id?: string): string => href(id ? ['queue', id] : ['queue']),
  appeal: (id?: string): string => href(id ? ['appeals', id] : ['appeals']),
  approval: (id?: string): string => href(id ? ['approvals', id] : ['approvals']),
} as const;
