import { useState } from 'react';
import { api } from '../../api/client.ts';
import { usePaged, useQuery } from '../../api/hooks.ts';
import { useMay } from '../../api/session.ts';
import type { Answer } from '../../api/types.ts';
import { href } from '../../lib/router.ts';
import {
  Button,
  Card,
  type Column,
  Empty,
  FormDialog,
  Input,
  PagedTable,
  Text,
  Time,
  toast,
  type Values,
} from '../../ui/index.ts';
import { Term, termOf } from '../../ui/term.tsx';

interface OfList {
  readonly list: 'allow' | 'deny';
}

const EFFECTS = {
  allow: 'The request guard lets these addresses through. Allow wins over deny.',
  deny: 'The request guard refuses these addresses, and offers them no challenge.',
};

type Listed = Answer<'GET /policy/lists'>['items'][number];

const RANGE: Column<Listed> = { title: 'Range', kind: 'main', cell: ({ range }) => <Text mono>{range}</Text> };
const ENDS: Column<Listed> = {
  title: 'Ends',
  cell: ({ expiresAt }) => (expiresAt === null ? 'Never' : <Time at={expiresAt} />),
};

export function AddEntryDialog({ list, onClose }: OfList & { onClose(): void }) {
  async function add(values: Values): Promise<void> {
    const body = { range: values('range').trim(), reason: values('reason') || undefined, duration: termOf(values) };
    const { added } = await api('POST /lists/{list}', { params: { list }, body });
    toast(added ? `${body.range} is on the ${list} list.` : `${body.range} was there already. Its terms are replaced.`);
  }
  return (
    <FormDialog
      title={`Add to the ${list} list`}
      description={EFFECTS[list]}
      submit="Add"
      onSubmit={add}
      onClose={onClose}
    >
      <Input label="Address or range" name="range" required hint="Such as 203.0.113.9, 203.0.113.0/24 or 203.0.113.*" />
      <Input label="Reason" name="reason" maxLength={2000} />
      <Term initial="" />
    </FormDialog>
  );
}

export function Entries({ list }: OfList) {
  const entries = usePaged('GET /lists', { query: { list } });
  const [removing, setRemoving] = useState<string>();
  const mayRemove = useMay('admin');
  return (
    <Card flush>
      <PagedTable
        label={`The ${list} list`}
        from={entries}
        empty={
          <Empty icon="list" title={`Nothing has been added to the ${list} list`}>
            {EFFECTS[list]}
          </Empty>
        }
        rowKey={({ range }) => range}
        columns={[
          RANGE,
          { title: 'Reason', kind: 'wide', cell: ({ reason }) => reason && <Text limit={200}>{reason}</Text> },
          { title: 'Added by', cell: ({ actor }) => <Text line>{actor}</Text>, kind: 'name' },
          { title: 'Added', cell: ({ at }) => <Time at={at} /> },
          ENDS,
          mayRemove && {
            title: 'Actions',
            kind: 'actions',
            cell: ({ range }) => (
              <Button small onClick={() => setRemoving(range)}>
                Remove
              </Button>
            ),
          },
        ]}
      />
      {removing && (
        <FormDialog
          title={`Take ${removing} off the ${list} list?`}
          description="Its requests will be judged like anybody's."
          submit="Remove"
          danger
          onSubmit={async () => {
            await api('DELETE /lists/{list}/{range}', { params: { list, range: removing } });
            toast(`${removing} is off the ${list} list.`);
          }}
          onClose={() => setRemoving(undefined)}
        />
      )}
    </Card>
  );
}

/** Shown only if there are any. */
export function PolicyEntries({ list }: OfList) {
  const held = useQuery('GET /policy/lists', { query: { list } });
  if (!held.error && !held.data?.items.length) return null;
  return (
    <Card
      flush
      title="In the policy"
      description={`These apply as well, and are changed under http.${list}.`}
      actions={<a href={href(['policy', 'editor'])}>Open the policy</a>}
    >
      <PagedTable
        label={`The policy's ${list} list`}
        from={{ ...held, data: held.data?.items }}
        rowKey={(_, index) => index}
        columns={[RANGE, ENDS]}
      />
    </Card>
  );
}
