export type { OneTimeLink } from '../access/links.ts';
export type { Principal, Role } from '../access/roles.ts';
export { type Admin, type AdminOptions, createAdmin } from './admin.ts';
export type { StatementLink, StatementLinkOptions } from './statement/link.ts';
export { createStatementPage, type StatementPage, type StatementPageOptions } from './statement/statement-page.ts';
