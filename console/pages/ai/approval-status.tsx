import type { Item } from '../../api/types.ts';
import { duration } from '../../lib/format.ts';
import { Badge, type Tone, useNow } from '../../ui/index.ts';

export type Approval = Item<'GET /approvals'>;

export const STATUSES: Readonly<Record<Approval['status'], readonly [label: string, tone: Tone, meaning: string]>> = {
  pending: ['Pending', 'warning', 'It runs only if a person approves it.'],
  approved: ['Approved', 'accent', 'It is waiting for the program that holds the tool.'],
  running: ['Running', 'accent', 'The tool is running.'],
  done: ['Done', 'good', 'The tool ran once.'],
  failed: ['Failed', 'serious', 'The tool ran and threw an error.'],
  interrupted: [
    'Interrupted',
    'danger',
    'Its process fell silent in mid-run. It may or may not have had its effect, and it is not retried. Check by hand.',
  ],
  refused: ['Refused', 'serious', 'It was approved, but a check no longer passed, so it did not run.'],
  rejected: ['Rejected', 'neutral', 'A person said no, so it did not run.'],
  expired: ['Expired', 'neutral', 'Its time ran out before it could run.'],
};

const SOON_MS = 5 * 60_000;

export function ApprovalStatus({ of: { status, expiresAt } }: { readonly of: Approval }) {
  const left = expiresAt - useNow();
  const [label, tone] = STATUSES[status];
  if (status === 'pending' && left > 0)
    return (
      <Badge tone={left < SOON_MS ? 'danger' : tone} icon="clock">
        {duration(left)} left
      </Badge>
    );
  return (
    <Badge tone={tone} icon={status === 'interrupted' ? 'alert' : undefined}>
      {label}
    </Badge>
  );
}
