import { useState } from 'react';
import { api } from '../../api/client.ts';
import { useAction, usePaged } from '../../api/hooks.ts';
import { loadSession, usePrincipal } from '../../api/session.ts';
import type { Item } from '../../api/types.ts';
import {
  Badge,
  Button,
  Card,
  Empty,
  FormDialog,
  Input,
  Menu,
  PagedTable,
  SubjectLink,
  spelled,
  Text,
  Time,
  toast,
  type Values,
} from '../../ui/index.ts';
import { SecretDialog } from '../../ui/secret-dialog.tsx';
import { RoleBadge, RoleField, roleOf } from './role-field.tsx';

type User = Item<'GET /users'>;
type Open =
  | { readonly kind: 'add' }
  | { readonly kind: 'change' | 'lock' | 'remove'; readonly user: User }
  | { readonly kind: 'link'; readonly name: string; readonly url: string; readonly expiresAt: number };

const OwnAccount = ({ subject }: { readonly subject?: string | null }) => (
  <Input
    label="Own account"
    name="subject"
    defaultValue={subject ?? ''}
    placeholder="user:42"
    hint="Optional. They cannot decide about this subject."
  />
);

function UserDialog({ open, setOpen }: { readonly open: Open; setOpen(open: Open | undefined): void }) {
  const onClose = (): void => setOpen(undefined);
  async function add(values: Values): Promise<void> {
    const body = { name: values('name').trim(), role: roleOf(values), subject: values('subject') || undefined };
    const { name } = await api('POST /users', { body });
    setOpen({ kind: 'link', name, ...(await api('POST /users/{name}/link', { params: { name } })) });
  }
  if (open.kind === 'add')
    return (
      <FormDialog
        title="Add a user"
        description="You get a link with which they sign in and choose a password."
        submit="Add"
        stays
        onSubmit={add}
        onClose={onClose}
      >
        <Input label="Name" name="name" autoCapitalize="none" required />
        <RoleField initial="moderator" />
        <OwnAccount />
      </FormDialog>
    );
  if (open.kind === 'link')
    return (
      <SecretDialog title="Sign-in link" secret={open.url} onClose={onClose}>
        It signs in <Text>{open.name}</Text> once, and lets them set a password. It expires <Time at={open.expiresAt} />
        .
      </SecretDialog>
    );

  const { name, role, subject } = open.user;
  const params = { name };
  async function change(values: Values): Promise<void> {
    await api('PUT /users/{name}', { params, body: { role: roleOf(values), subject: values('subject') || null } });
    toast(`${name} is changed.`);
    // It may have been one's own role.
    await loadSession();
  }
  if (open.kind === 'change')
    return (
      <FormDialog title={`Change ${spelled(name)}`} submit="Save" onSubmit={change} onClose={onClose}>
        <RoleField initial={role} />
        <OwnAccount subject={subject} />
      </FormDialog>
    );
  return open.kind === 'lock' ? (
    <FormDialog
      title={`Lock out ${spelled(name)}?`}
      description="Their password, sessions and link stop working. A new link lets them back in."
      submit="Lock out"
      danger
      onSubmit={() => api('POST /users/{name}/lock-out', { params }).then(() => toast(`${name} is locked out.`))}
      onClose={onClose}
    />
  ) : (
    <FormDialog
      title={`Remove ${spelled(name)}?`}
      description="They are signed out at once. What they did stays on record."
      submit="Remove"
      danger
      onSubmit={() => api('DELETE /users/{name}', { params }).then(() => toast(`${name} is removed.`))}
      onClose={onClose}
    />
  );
}

export function Users() {
  const users = usePaged('GET /users');
  const me = usePrincipal().user;
  const [open, setOpen] = useState<Open>();
  const linking = useAction(async (name: string) =>
    setOpen({ kind: 'link', name, ...(await api('POST /users/{name}/link', { params: { name } })) }),
  );
  const actionsOn = (user: User) => (
    <Menu
      small
      label={`Actions on ${spelled(user.name)}`}
      items={[
        { label: 'Change', icon: 'sliders', run: () => setOpen({ kind: 'change', user }) },
        { label: 'Make a sign-in link', icon: 'link', run: () => linking.run(user.name) },
        { label: 'Lock out', icon: 'lock', run: () => setOpen({ kind: 'lock', user }) },
        { label: 'Remove', icon: 'trash', danger: true, run: () => setOpen({ kind: 'remove', user }) },
      ]}
    />
  );
  return (
    <Card
      title="Users"
      flush
      actions={
        <Button small icon="plus" onClick={() => setOpen({ kind: 'add' })}>
          Add a user
        </Button>
      }
    >
      <PagedTable
        label="Users"
        from={users}
        empty={
          <Empty icon="user" title="No users yet">
            Add one for each person, so that decisions carry a name.
          </Empty>
        }
        rowKey={({ name }) => name}
        columns={[
          {
            title: 'Name',
            kind: 'main',
            cell: ({ name, hasPassword }) => (
              <span className="gist">
                <Text line>{name}</Text>
                {name === me && <Badge>You</Badge>}
                {!hasPassword && <Badge tone="warning">No password</Badge>}
              </span>
            ),
          },
          { title: 'Role', kind: 'status', cell: ({ role }) => <RoleBadge of={role} /> },
          {
            title: 'Own account',
            kind: 'name',
            cell: ({ subject }) => subject && <SubjectLink subject={subject} />,
          },
          { title: 'Added', cell: ({ createdAt }) => <Time at={createdAt} /> },
          {
            title: 'Last signed in',
            cell: ({ signedInAt }) => (signedInAt === null ? 'Never' : <Time at={signedInAt} />),
          },
          { title: 'Actions', kind: 'actions', cell: actionsOn },
        ]}
      />
      {open && <UserDialog key={open.kind} open={open} setOpen={setOpen} />}
    </Card>
  );
}
