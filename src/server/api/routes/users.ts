import * as z from 'zod/mini';
import { signInLink } from '../../../access/links.ts';
import { lockOut } from '../../../access/sessions.ts';
import { addUser, changeUser, listUsers, removeUser, type User } from '../../../access/users.ts';
import { nameCursorOf } from '../../access/name-cursor.ts';
import { ROLES, route } from '../route.ts';
import { page, pageOf, paging } from '../schemas/page.ts';
import { component, flag, text, textOrNull, time, timeOrNull } from '../schemas/shape.ts';
import { NEW_PASSWORD } from './session.ts';

const common = { tag: 'Users', role: 'admin' } as const;
const name = z.string().check(z.maxLength(256));
const params = z.strictObject({ name });
const role = z.enum(ROLES);
const subject = z.optional(z.nullable(z.string().check(z.maxLength(128))));

const USER = component<User>('User', {
  name: text,
  role,
  subject: textOrNull,
  hasPassword: flag,
  createdAt: time,
  signedInAt: timeOrNull,
});

export const USER_ROUTES = [
  route({
    ...common,
    method: 'GET',
    path: '/users',
    name: 'listUsers',
    summary: 'The users, by name.',
    query: z.strictObject(paging),
    response: pageOf(USER),
    handle: ({ runtime, query }) =>
      page(
        query.limit,
        (limit) => listUsers(runtime.engine.store, { after: nameCursorOf(query.after), limit }),
        (user) => user.name,
      ),
  }),
  route({
    ...common,
    method: 'POST',
    path: '/users',
    name: 'addUser',
    summary: 'Adds a user. Without a password they need a sign-in link. With a subject they cannot decide about it.',
    status: 201,
    body: z.strictObject({ name, role, subject, password: z.optional(NEW_PASSWORD) }),
    response: USER,
    handle: ({ runtime, body }) => addUser(runtime.engine, body),
  }),
  route({
    ...common,
    method: 'PUT',
    path: '/users/{name}',
    name: 'changeUser',
    summary: "Changes a user's role or subject. What is left out stays, and a null subject cuts the tie.",
    params,
    body: z.strictObject({ role: z.optional(role), subject }),
    response: USER,
    handle: ({ runtime, params, body }) => changeUser(runtime.engine, params.name, body),
  }),
  route({
    ...common,
    method: 'DELETE',
    path: '/users/{name}',
    name: 'removeUser',
    summary: 'Removes a user, unless they are the last admin.',
    params,
    response: USER,
    handle: ({ runtime, params }) => removeUser(runtime.engine, params.name),
  }),
  route({
    ...common,
    method: 'POST',
    path: '/users/{name}/link',
    name: 'createSignInLink',
    summary: 'A link that signs a user in once, within a day, and lets them set a password.',
    status: 201,
    secret: true,
    params,
    response: z.strictObject({ url: text, expiresAt: time }),
    handle: ({ runtime, params, visit }) => signInLink(runtime.engine, params.name, visit.origin + visit.prefix),
  }),
  route({
    ...common,
    method: 'POST',
    path: '/users/{name}/lock-out',
    name: 'lockOutUser',
    summary: "Ends a user's password, sessions and link. A new link lets them back in.",
    params,
    response: USER,
    handle: ({ runtime, params }) => lockOut(runtime.engine, params.name),
  }),
];
