import { useState } from 'react';
import { api } from '../../api/client.ts';
import { usePaged } from '../../api/hooks.ts';
import {
  Button,
  Card,
  Empty,
  FormDialog,
  Input,
  PagedTable,
  spelled,
  Text,
  Time,
  toast,
  type Values,
} from '../../ui/index.ts';
import { SecretDialog } from '../../ui/secret-dialog.tsx';
import { Term, termOf } from '../../ui/term.tsx';
import { RoleBadge, RoleField, roleOf } from './role-field.tsx';

function AddToken({ onClose }: { onClose(): void }) {
  const [secret, setSecret] = useState<string>();
  async function add(values: Values): Promise<void> {
    const body = { name: values('name').trim(), role: roleOf(values), duration: termOf(values) };
    setSecret((await api('POST /tokens', { body })).token);
  }
  return secret ? (
    <SecretDialog title="The new token" secret={secret} onClose={onClose}>
      Copy it now: only its hash is kept. Send it as <code>Authorization: Bearer</code>.
    </SecretDialog>
  ) : (
    <FormDialog title="Create a token" submit="Create" stays onSubmit={add} onClose={onClose}>
      <Input label="Name" name="name" autoCapitalize="none" required hint="What will use it, such as billing-api." />
      <RoleField initial="service" orService />
      <Term label="Valid for" initial="90d" />
    </FormDialog>
  );
}

export function Tokens() {
  const tokens = usePaged('GET /tokens');
  const [isAdding, setAdding] = useState(false);
  const [revoking, setRevoking] = useState<string>();
  return (
    <Card
      title="API tokens"
      flush
      actions={
        <Button small icon="plus" onClick={() => setAdding(true)}>
          Create a token
        </Button>
      }
    >
      <PagedTable
        label="API tokens"
        from={tokens}
        empty={
          <Empty icon="key" title="No tokens yet">
            A token lets a program in any language report and check through the API.
          </Empty>
        }
        rowKey={({ name }) => name}
        columns={[
          { title: 'Name', kind: 'main', cell: ({ name }) => <Text line>{name}</Text> },
          { title: 'Role', kind: 'status', cell: ({ role }) => <RoleBadge of={role} /> },
          { title: 'Created by', kind: 'name', cell: ({ createdBy }) => <Text line>{createdBy}</Text> },
          { title: 'Last used', cell: ({ usedAt }) => (usedAt === null ? 'Never' : <Time at={usedAt} />) },
          { title: 'Expires', cell: ({ expiresAt }) => (expiresAt === null ? 'Never' : <Time at={expiresAt} />) },
          {
            title: 'Actions',
            kind: 'actions',
            cell: ({ name }) => (
              <Button small onClick={() => setRevoking(name)}>
                Revoke
              </Button>
            ),
          },
        ]}
      />
      {isAdding && <AddToken onClose={() => setAdding(false)} />}
      {revoking && (
        <FormDialog
          title={`Revoke ${spelled(revoking)}?`}
          description="Whatever uses it is refused from now on. This cannot be undone."
          submit="Revoke"
          danger
          onSubmit={() =>
            api('DELETE /tokens/{name}', { params: { name: revoking } }).then(() => toast(`${revoking} is revoked.`))
          }
          onClose={() => setRevoking(undefined)}
        />
      )}
    </Card>
  );
}
