import type { PolicyProblem } from '../../core/errors.ts';
import type { Mode } from '../../core/mode.ts';
import type { OverturnRate } from '../../review/overturns/tables.ts';
import type { BacktestOptions, BacktestResult } from './backtest-api.ts';

export interface PolicyVersion {
  /** Counted from 1. Version 0 is the defaults, which a fresh store has. */
  readonly version: number;
  /** Null for version 0, as is the actor. */
  readonly at: number | null;
  readonly actor: string | null;
  readonly note: string | null;
  /** `edit` was saved in the store. The other two were given to an app, which recorded them. */
  readonly source: 'edit' | 'file' | 'code';
  /** The path, if the source is a file. */
  readonly file: string | null;
  /** The version that a rollback brought back. */
  readonly restores: number | null;
  /** The first 50 settings that differ from the version before, as dotted paths. */
  readonly changed: readonly string[];
}

export interface PolicyText extends PolicyVersion {
  /** YAML as it was written, comments included. */
  readonly text: string;
  /** Whether the text was written afresh, without comments and without whatever may be a secret. */
  readonly redacted: boolean;
}

/** A process that could not apply the newest version. */
export interface LaggingProcess {
  /** Its host and process id. */
  readonly process: string;
  readonly wanted: number;
  /** The version that it goes by. If that is the wanted one, it lacks what `message` names. */
  readonly running: number;
  readonly message: string;
}

export interface CurrentPolicy extends PolicyText {
  /** Null if the policy can be edited. */
  readonly readOnly: { readonly reason: string; readonly remedy: string } | null;
  readonly lagging: readonly LaggingProcess[];
}

/** One thing that has a mode. */
export interface PolicyMode {
  readonly kind: 'master' | 'track' | 'detector' | 'rule' | 'control' | 'source';
  readonly name: string;
  /** Null where it is not one track's. */
  readonly track: string | null;
  readonly description: string | null;
  /** Where in the document its mode is set, or would be: `['http', 'detectors', 'velocity', 'mode']`. */
  readonly path: readonly string[];
  /** Whether the document sets it there. If not, it is a default or inherited. */
  readonly isSet: boolean;
  readonly mode: Mode;
  /** The weakest of its own mode and those above it. */
  readonly effective: Mode;
  /** Null until it has led to a measure. */
  readonly overturns: Pick<OverturnRate, 'measures' | 'confirmed' | 'overturned' | 'rate'> | null;
}

export interface PolicyCheck {
  readonly valid: boolean;
  readonly problems: readonly PolicyProblem[];
  /** What the text would put into effect. Empty unless it is valid. */
  readonly modes: readonly PolicyMode[];
}

export interface DraftOptions {
  /**
   * Whether the text is the operator's own, and so may name files, any environment variable and internal addresses.
   * Leave it out for a text that came over the network. Default: false.
   */
  readonly trusted?: boolean;
  /** What a trusted text's relative paths start from. Default: the same as for the current version. */
  readonly folder?: string;
}

export interface PolicyChangeOptions extends DraftOptions {
  readonly actor: string;
  /** The version that the change was made to. If there is a newer one, the call rejects with `conflict`. */
  readonly base: number;
  readonly note?: string;
  /** Replaces a policy that an app recorded from a file or from code. It takes `trusted`. Default: false. */
  readonly takeOver?: boolean;
}

export interface PolicyReadOptions {
  /** Leaves out comments, detectors' options, and what follows the host in a URL. Default: false. */
  readonly redact?: boolean;
}

export interface PolicyCalls {
  /** The policy's versions in the store. Every process that was given no policy of its own follows the newest. */
  readonly policies: {
    current(options?: PolicyReadOptions): Promise<CurrentPolicy>;
    /** Rejects with `not_found`. */
    get(version: number, options?: PolicyReadOptions): Promise<PolicyText>;
    /** Newest first. `limit` is 50 by default and 200 at most. */
    history(options?: { readonly limit?: number; readonly before?: number }): Promise<PolicyVersion[]>;
    /** Every detector, rule and control in force in this process. */
    modes(): Promise<PolicyMode[]>;
    /** Finds all of a text's mistakes, and saves nothing. */
    check(text: string, options?: DraftOptions): Promise<PolicyCheck>;
    /** Gives the text with the mode at a `PolicyMode`'s path changed, and its comments kept. It saves nothing. */
    withMode(text: string, path: readonly string[], mode: Mode): Promise<string>;
    /** As `backtest`, for a text that is held to the limits of `apply`. */
    backtest(text: string, options?: DraftOptions & Omit<BacktestOptions, 'policy'>): Promise<BacktestResult>;
    /** Saves YAML or JSON as the next version, unless it is the current text, and applies it in this process. */
    apply(text: string, options: PolicyChangeOptions): Promise<PolicyText>;
    /** Saves an earlier version's text as the next version. */
    rollback(version: number, options: Omit<PolicyChangeOptions, 'folder'>): Promise<PolicyText>;
  };
}

export interface PolicyEvents {
  /** This process has applied a new version from the store. */
  readonly policy: PolicyVersion;
}

export interface PolicyOptions {
  /**
   * Internal addresses and ranges that a policy edited through the API may connect to, such as `['10.0.4.7']`.
   * Default: those in the variable `WARDLINE_ALLOW_INTERNAL`, or none.
   */
  readonly allowInternal?: readonly string[];
}
