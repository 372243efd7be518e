export type * from '../../ai/tools/tool.ts';

/** What the firewall and approvals add to the `ai` option. */
export type ActingOptions = Readonly<Record<never, never>>;

/** What the firewall and approvals add to `ward.ai`. */
export type ActingCalls = Readonly<Record<never, never>>;
