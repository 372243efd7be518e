export const MODES = ['enforce', 'monitor', 'off'] as const;

/** `monitor` records what would have happened and changes no live score, verdict or hook. */
export type Mode = (typeof MODES)[number];

export function weakerMode(a: Mode, b: Mode): Mode {
  return a === 'off' || b === 'enforce' ? a : b;
}
