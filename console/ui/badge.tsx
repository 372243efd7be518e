import type { ReactNode } from 'react';
import { classes, words } from '../lib/format.ts';
import { Icon, type IconName } from './icon.tsx';
import { spelled } from './text.tsx';

export type Tone = 'neutral' | 'accent' | 'good' | 'warning' | 'serious' | 'danger';

interface BadgeProps {
  readonly tone?: Tone;
  readonly icon?: IconName;
  readonly title?: string;
  readonly children: ReactNode;
}

export function Badge({ tone = 'neutral', icon, title, children }: BadgeProps) {
  return (
    <span className={classes('badge', `tone-${tone}`)} title={title}>
      {icon && <Icon name={icon} />}
      {children}
    </span>
  );
}

const NAMES: Readonly<Record<Exclude<Tone, 'neutral'>, readonly string[]>> = {
  accent: ['monitor', 'monitored', 'claimed'],
  good: ['clean', 'trusted', 'allow', 'allowed', 'approved', 'delivered', 'cleared', 'enforce', 'active'],
  warning: ['soft', 'watch', 'warn', 'warned', 'suspicious', 'challenge', 'challenged', 'pending', 'held'],
  serious: ['hard', 'review', 'restrict', 'restricted', 'throttle', 'throttled'],
  danger: ['fatal', 'ban', 'banned', 'deny', 'denied', 'blocked', 'refused', 'rejected', 'failed', 'dead'],
};
const TONES = new Map(Object.entries(NAMES).flatMap(([tone, names]) => names.map((name) => [name, tone as Tone])));

export const toneOf = (name: string): Tone => TONES.get(name) ?? 'neutral';

/** A state, severity, outcome, mode or status, in the colour that its name has everywhere. */
export function Status({ value, tone = toneOf(value) }: { readonly value: string; readonly tone?: Tone }) {
  return <Badge tone={tone}>{spelled(words(value))}</Badge>;
}

interface Standing {
  readonly state: string;
  readonly banned?: boolean;
  readonly flagged?: boolean;
}

/** A policy names its own states, so the colour goes by the facts where the name says nothing. */
export function StateBadge({ standing: { state, banned, flagged } }: { readonly standing: Standing }) {
  const byFacts = flagged === undefined ? 'neutral' : flagged ? 'warning' : 'good';
  return <Status value={state} tone={banned ? 'danger' : (TONES.get(state) ?? byFacts)} />;
}
