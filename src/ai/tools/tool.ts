import type { Duration } from '../../engine/policy/settings.ts';
import type { OwnerValue } from '../host.ts';

export type JsonSchema = Readonly<Record<string, unknown>>;

/** A schema of Zod, Valibot, ArkType or any other library that follows standardschema.dev. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

export interface ToolContext {
  readonly tool: string;
  readonly conversation: string;
  readonly subject: string | null;
  readonly owners: Readonly<Record<string, OwnerValue>>;
  /** The approval that let this call run, or null. */
  readonly approval: string | null;
}

/** What the firewall needs to know of a tool. Adapters take these by the tool's name. */
export interface ToolTraits<Args = unknown> {
  /** It changes nothing. Default: false. */
  readonly readOnly?: boolean;
  /** Its arguments reach nobody outside your own systems. Default: false. */
  readonly local?: boolean;
  /** Nobody outside can put text into its results. Default: false. */
  readonly trusted?: boolean;
  /** It always needs approval. Default: whether a word of its name is on the policy's list. */
  readonly destructive?: boolean;
  /** The worst state in which a subject may still call it, such as `{ state: 'trusted' }`. Default track: `default`. */
  readonly requires?: { readonly state: string; readonly track?: string };
  /** The most calls by one subject, such as `{ calls: 3, per: '1h' }`. */
  readonly budget?: { readonly calls: number; readonly per: Duration };
  /** Anything but true refuses the call. It is asked again before an approved call runs. */
  readonly authorize?: (context: ToolContext) => boolean | Promise<boolean>;
  /** In place of the policy's owner keys. A tool that staff use on other people's records has `[]`. */
  readonly ownerKeys?: readonly string[];
  /** Arguments that name a recipient or a URL, for the policy's `provenance`. */
  readonly recipients?: readonly (keyof Args & string)[] | readonly string[];
}

export interface ToolDefinition<Args = unknown, Result = unknown> extends ToolTraits<Args> {
  readonly name: string;
  readonly description?: string;
  readonly input?: StandardSchema<Args> | JsonSchema;
  run(args: Args, context: ToolContext): Result | Promise<Result>;
}

/** A guarded tool. Run it with a conversation's `call`. */
export interface Tool<Result = unknown> {
  readonly name: string;
  readonly description: string | undefined;
  readonly input: StandardSchema | JsonSchema | undefined;
  /** For the compiler only. */
  readonly '~result'?: Result;
}

export const REFUSALS = [
  'unauthorized',
  'standing',
  'budget',
  'no_principal',
  'invalid_arguments',
  'unavailable',
  'approvals_off',
  'too_many_pending',
  'rejected',
  'already_tried',
] as const;

export type Refusal = (typeof REFUSALS)[number];

/** `forModel` is what to give the model as the tool's result, whatever happened. */
export type ToolOutcome<Result = unknown> =
  | { readonly status: 'done'; readonly result: Result; readonly forModel: unknown }
  | {
      readonly status: 'held';
      readonly approval: { readonly id: string; readonly expiresAt: number };
      readonly forModel: string;
    }
  | {
      readonly status: 'refused';
      readonly reason: Refusal;
      /** What was wrong with the arguments, by path. */
      readonly violations: Readonly<Record<string, string>>;
      readonly forModel: string;
    };

export interface CallOptions {
  /** The framework's id for this call. The same call sent again is not parked twice. */
  readonly id?: string;
  /** Runs in place of the tool's `run` if the call goes ahead at once. For adapters, whose tools take more arguments. */
  readonly run?: (args: unknown, context: ToolContext) => unknown;
}
