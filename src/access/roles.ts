/** Each of the first three may do what those before it may. A `service` can only report and check. */
export const ROLES = ['viewer', 'moderator', 'admin', 'service'] as const;
export type Role = (typeof ROLES)[number];

/** Whom the credentials name. */
export interface Principal {
  /** What is recorded as the actor. Give a subject, such as `user:42`, and they cannot decide about themselves. */
  readonly name: string;
  readonly role: Role;
}
