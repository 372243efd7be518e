import type { Sign } from './sign.ts';

export const OVERRIDING: readonly Sign[] = [
  { rule: 'ignore_previous', weight: 100, without: 'my', sequences: ['DISMISS ~4 EARLIER ~2 ORDERS'] },
];
