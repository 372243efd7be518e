import { useState } from 'react';
import { ApiError, api, send } from '../../api/client.ts';
import type { Answer, Input as Given } from '../../api/types.ts';
import { download } from '../../lib/download.ts';
import { counted } from '../../lib/format.ts';
import {
  Checkbox,
  Dialog,
  Done,
  Facts,
  FormDialog,
  Input,
  Notice,
  spelled,
  Text,
  type Values,
} from '../../ui/index.ts';

const EXPORT = 'GET /subjects/{subject}/export';

export async function exportSubject(subject: string, format: 'json' | 'csv'): Promise<void> {
  const response = await send(EXPORT, { params: { subject }, query: { format } } satisfies Given<typeof EXPORT>);
  download(`${subject}.${format}`, await response.blob());
}

type Erasure = Answer<'POST /subjects/{subject}/erase'>;

export const BAN_FATES = { kept: 'Kept', lifted: 'Lifted', none: 'None' };

function Receipt({ erasure, onClose }: { readonly erasure: Erasure; onClose(): void }) {
  const { complete, problem, pseudonym, removed, rewritten, ban, actions } = erasure;
  return (
    <Dialog title={complete ? 'Erased' : 'The erasure is not complete'} onClose={onClose}>
      {problem && (
        <Notice tone="danger">
          <Text>{problem}</Text>
        </Notice>
      )}
      <Facts
        of={{
          Removed: counted(removed, 'record'),
          Rewritten: `${counted(rewritten, 'record')} that named them`,
          Ban: BAN_FATES[ban],
          'On record as': <Text mono>{pseudonym}</Text>,
        }}
      />
      {actions.length > 0 && (
        <Notice tone="warning">
          <Text>{`Erasure runs no hook, so these are still in force in your app: ${actions.map(({ action }) => action).join(', ')}.`}</Text>
        </Notice>
      )}
      <Done onClose={onClose} />
    </Dialog>
  );
}

export function EraseDialog({ subject, onClose }: { readonly subject: string; onClose(): void }) {
  const [erasure, setErasure] = useState<Erasure>();
  async function erase(values: Values): Promise<void> {
    if (values('confirmation').trim().toLowerCase() !== 'erase')
      throw new ApiError(422, { field: 'confirmation', detail: 'Type the word erase to go on.' });
    const body = { reason: values('reason') || undefined, liftBan: values('liftBan') !== '' };
    setErasure(await api('POST /subjects/{subject}/erase', { params: { subject }, body }));
  }
  if (erasure) return <Receipt erasure={erasure} onClose={onClose} />;
  return (
    <FormDialog
      title={`Erase ${spelled(subject)}`}
      description="Removes all that is held about them, at every door. This cannot be undone."
      submit="Erase for good"
      danger
      stays
      onSubmit={erase}
      onClose={onClose}
    >
      <Input label="Reason" name="reason" maxLength={2000} hint="It stays on record, so leave their name out." />
      <Checkbox label="Lift their bans too" name="liftBan" hint="Otherwise a ban stays, under a keyed hash." />
      <Input label="Type erase to confirm" name="confirmation" autoCapitalize="none" required />
    </FormDialog>
  );
}
