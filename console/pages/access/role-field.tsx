import { useState } from 'react';
import type { Role } from '../../api/types.ts';
import { words } from '../../lib/format.ts';
import { Select, Status, type Values } from '../../ui/index.ts';

const POWERS: Readonly<Record<Role, string>> = {
  viewer: 'Reads, and changes nothing.',
  moderator: 'Also decides cases, appeals and approvals, and bans and clears.',
  admin: 'Also changes the policy, lists and users, and exports and erases.',
  service: 'For your app: it can only report and check.',
};
const ROLES = Object.keys(POWERS) as Role[];

export function RoleField({ initial, orService }: { readonly initial: Role; readonly orService?: boolean }) {
  const [role, setRole] = useState(initial);
  const offered = ROLES.filter((each) => orService || each !== 'service' || each === initial);
  return (
    <Select
      label="Role"
      name="role"
      value={role}
      hint={POWERS[role]}
      options={offered.map((each) => [each, words(each)])}
      onChange={({ target }) => setRole(target.value as Role)}
    />
  );
}

export const roleOf = (values: Values): Role => values('role') as Role;

export const RoleBadge = ({ of }: { readonly of: Role }) => (
  <Status value={of} tone={of === 'admin' ? 'accent' : 'neutral'} />
);
