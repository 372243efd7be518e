import { Select, type Values } from './form.tsx';

const TERMS = [
  ['1h', '1 hour'],
  ['1d', '1 day'],
  ['7d', '7 days'],
  ['30d', '30 days'],
  ['90d', '90 days'],
  ['365d', '1 year'],
  ['', 'No end'],
] as const;

/** How long something lasts. `termOf` reads it. */
export function Term({
  label = 'Duration',
  initial,
}: {
  readonly label?: string;
  readonly initial: (typeof TERMS)[number][0];
}) {
  return <Select label={label} name="duration" defaultValue={initial} options={TERMS} />;
}

export const termOf = (values: Values) => TERMS.find(([term]) => term === values('duration'))?.[0] || undefined;
