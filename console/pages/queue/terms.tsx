import type { Body, Item } from '../../api/types.ts';
import type { Outcome } from '../../ui/decision-form.tsx';
import { type Choice, Input, TextArea, type Values } from '../../ui/index.ts';
import { Term, termOf } from '../../ui/term.tsx';

export type Case = Item<'GET /cases'>;
export type Terms = Body<'POST /cases/{id}/decision'>;
export type CaseOutcome = Outcome<Terms['outcome']>;

export const OUTCOMES: readonly CaseOutcome[] = [
  { value: 'clear', label: 'Clear', keys: 'f', hint: 'Forgive, and lift everything.' },
  { value: 'dismiss', label: 'Dismiss', keys: 'd', hint: 'Close, and change nothing.' },
  { value: 'penalize', label: 'Penalize', keys: 'p', hint: 'Add points, without a ban.' },
  { value: 'ban', label: 'Ban', keys: 'b', hint: 'For a time, or for good.', danger: true },
];

export const PRIORITIES: readonly Choice<Case['priority']>[] = [
  ['urgent', 'Urgent'],
  ['high', 'High'],
  ['normal', 'Normal'],
  ['low', 'Low'],
];

export function TermFields({ outcome }: { readonly outcome?: Terms['outcome'] }) {
  const isRead = outcome !== 'clear' && outcome !== 'dismiss';
  return (
    <>
      <Input name="reason" label="Reason" placeholder="For the record" maxLength={2000} />
      {outcome === 'ban' && <Term initial="7d" />}
      {outcome === 'penalize' && (
        <Input name="points" label="Points" type="number" min={1} defaultValue={40} required />
      )}
      {isRead && <TextArea name="message" label="Message" placeholder="For them to read" rows={2} maxLength={2000} />}
    </>
  );
}

export const wordsOf = (values: Values) => ({
  reason: values('reason').trim() || undefined,
  message: values('message').trim() || undefined,
});

export const termsOf = (outcome: Terms['outcome'], values: Values): Terms => ({
  outcome,
  ...wordsOf(values),
  duration: termOf(values),
  points: values('points') ? Number(values('points')) : undefined,
});
