import { href } from './router.ts';

const within = (path: readonly string[], id?: string): string => href(id ? [...path, id] : path);

/** Where other pages show a record, or without an id those that wait. */
export const LINKS = {
  case: (id?: string): string => within(['queue', 'cases'], id),
  appeal: (id?: string): string => within(['queue', 'appeals'], id),
  approval: (id?: string): string => within(['ai', 'approvals'], id),
} as const;
