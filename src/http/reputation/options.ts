import { InputError } from '../../core/errors.ts';
import { parseLabel } from '../../core/input.ts';
import { expectFunction, parseNamed } from '../../engine/policy/host-code.ts';

type Said = 'ban' | 'challenge' | null | undefined;

/** Says what an address deserves, or nothing if it is clean. Throw if you cannot tell. `signal` aborts at the time limit. */
export type ReputationSource = (address: string, call: { readonly signal: AbortSignal }) => Said | Promise<Said>;

export interface ReputationOptions {
  /** Sources of your own, by name. They are asked in the background, after a new address's first request. */
  readonly reputationSources?: Readonly<Record<string, ReputationSource>>;
  /** Used only if the policy has `http.reputation.abuseipdb`. Default: the variable `WARDLINE_ABUSEIPDB_KEY`. */
  readonly abuseIpDbKey?: string;
}

export interface ReputationCode {
  readonly sources: ReadonlyMap<string, ReputationSource>;
  /** Undefined if none was given. */
  key(): string | undefined;
}

export const KEY_VARIABLE = 'WARDLINE_ABUSEIPDB_KEY';

// Checked here because fetch quotes a header's value when it refuses one.
function parseKey(value: unknown, field: string): string | undefined {
  const key = typeof value === 'string' ? value.trim() : value;
  if (key === undefined || key === '') return undefined;
  if (typeof key === 'string' && /^[\w-]{1,512}$/.test(key)) return key;
  throw new InputError(field, 'is not an API key.', 'Give its letters and digits alone, without quotes or spaces.');
}

export function parseReputationOptions({ reputationSources, abuseIpDbKey }: ReputationOptions): ReputationCode {
  const sources = parseNamed(reputationSources, 'reputationSources', expectFunction);
  for (const name of sources.keys()) parseLabel(name, 'reputationSources', 64);
  const given = parseKey(abuseIpDbKey, 'abuseIpDbKey');
  return { sources, key: () => given ?? parseKey(process.env[KEY_VARIABLE], KEY_VARIABLE) };
}
