export type ErrorCode =
  | 'invalid_input'
  | 'limit_exceeded'
  | 'not_found'
  | 'conflict'
  | 'read_only'
  | 'invalid_policy'
  | 'unreadable_file'
  | 'unreadable_log'
  | 'store_driver_missing'
  | 'store_too_new'
  | 'store_unreadable'
  | 'store_locked'
  | 'store_full'
  | 'store_failed'
  | 'closed';

export interface ErrorDetails {
  /** The argument, option or file at fault. */
  readonly field?: string;
  /** What would fix it, as a sentence. */
  readonly remedy?: string;
  readonly cause?: unknown;
}

/** Every fault that Wardline throws. Branch on `code`; the message is for people and may change. */
export class WardlineError extends Error {
  override readonly name: string = 'WardlineError';
  readonly code: ErrorCode;
  readonly field: string | undefined;
  readonly remedy: string | undefined;

  constructor(code: ErrorCode, problem: string, { field, remedy, cause }: ErrorDetails = {}) {
    super(remedy ? `${problem} ${remedy}` : problem, cause === undefined ? undefined : { cause });
    this.code = code;
    this.field = field;
    this.remedy = remedy;
  }
}

/** An argument is wrong or past a limit. Nothing was written. */
export class InputError extends WardlineError {
  override readonly name: string = 'InputError';

  constructor(field: string, problem: string, remedy?: string, code: ErrorCode = 'invalid_input') {
    super(code, `${field}: ${problem}`, { field, remedy });
  }
}

/** The store could not be opened, read or written. */
export class StoreError extends WardlineError {
  override readonly name: string = 'StoreError';

  constructor(code: ErrorCode, problem: string, details: ErrorDetails = {}) {
    super(code, problem, { field: 'store', ...details });
  }
}

export interface PolicyProblem {
  /** Dotted path to the setting, such as `tracks.http.rules.flood.within`. */
  readonly path: string;
  readonly message: string;
  /** Counted from 1, when the policy came from a file. */
  readonly line?: number;
}

/** A policy has mistakes. `problems` lists all of them. */
export class PolicyError extends WardlineError {
  override readonly name: string = 'PolicyError';
  readonly problems: readonly PolicyProblem[];

  constructor(problems: readonly PolicyProblem[], file?: string) {
    const lines = problems.map(({ path, message, line }) => {
      const place = [line === undefined ? '' : `line ${line}`, path].filter(Boolean).join(', ');
      return `  ${place ? `${place}: ` : ''}${message}`;
    });
    const count = problems.length === 1 ? '1 mistake' : `${problems.length} mistakes`;
    super('invalid_policy', `${file ?? 'The policy'} has ${count}:\n${lines.join('\n')}`, {
      field: problems[0]?.path || 'policy',
    });
    this.problems = problems;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
