import { useState } from 'react';
import { api } from '../../api/client.ts';
import type { Item } from '../../api/types.ts';
import { words } from '../../lib/format.ts';
import { href, navigate } from '../../lib/router.ts';
import { Button, Checkbox, Facts, FormDialog, Input, Text, Time, useNow, type Values } from '../../ui/index.ts';
import { CaseStatus } from './case-row.tsx';
import type { Case } from './terms.tsx';

export type Appeal = Item<'GET /appeals'>;

export const factsOf = ({ actor, at, reason, message }: NonNullable<Appeal['decision']>) => ({
  By: <Text>{actor}</Text>,
  When: <Time at={at} />,
  Reason: reason && <Text>{reason}</Text>,
  Message: message && <Text>{message}</Text>,
});

export function Decision({ of, appeals = [] }: { readonly of: Case; readonly appeals?: readonly Appeal[] }) {
  const { decision, status, score } = of;
  const appeal = appeals.at(-1);
  if (!decision) return null;
  const { bannedUntil, liftedAt } = decision;
  return (
    <Facts
      of={{
        Outcome: <CaseStatus of={of} />,
        ...factsOf(decision),
        Score: `${score} → ${decision.score}`,
        Ends: status === 'banned' && !liftedAt && (bannedUntil === null ? 'Never' : <Time at={bannedUntil} />),
        Lifted: liftedAt !== null && <Time at={liftedAt} />,
        Appeal: appeal && <a href={href(['queue', 'appeals', appeal.id])}>{words(appeal.status)}</a>,
      }}
    />
  );
}

export function Reopen({ of: { id, subject, track, status, decision } }: { readonly of: Case }) {
  const [isOpen, setOpen] = useState(false);
  const now = useNow();
  const isBanned = status === 'banned' && !decision?.liftedAt && (decision?.bannedUntil ?? Infinity) > now;
  async function reopen(values: Values): Promise<void> {
    const body = { track, reason: values('reason') };
    // The ban goes first: a second try would stop at the case that the first had opened.
    if (values('lift'))
      await api('POST /subjects/{subject}/release', { params: { subject }, body: { ...body, bans: true } });
    const opened = await api('POST /cases', { body: { ...body, subject, context: { reopens: id } } });
    navigate(href(['queue', 'cases', opened.id]));
  }
  return (
    <>
      <Button icon="undo" onClick={() => setOpen(true)}>
        Reopen
      </Button>
      {isOpen && (
        <FormDialog
          title="Reopen the case"
          description="This decision stays on record, and a new case goes into the queue."
          submit="Reopen"
          onSubmit={reopen}
          onClose={() => setOpen(false)}
        >
          <Input name="reason" label="Reason" required maxLength={2000} />
          {isBanned && <Checkbox name="lift" label="Lift the ban now" hint="Any other on this track ends too." />}
        </FormDialog>
      )}
    </>
  );
}
