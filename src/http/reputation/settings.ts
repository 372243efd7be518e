import * as z from 'zod/mini';
import type { Mode } from '../../core/mode.ts';
import { OUTCOMES, type Outcome } from '../../core/verdict.ts';
import { byName, duration, mode, name, number, section, setting, textThat, whole } from '../../engine/policy/fields.ts';
import type { Duration } from '../../engine/policy/settings.ts';

export interface SourceSettings {
  /** `off` also lifts the verdicts that the source has brought. Default: `enforce`. */
  readonly mode?: Mode;
  /** How long its verdicts last. Default: `1d`. */
  readonly duration?: Duration;
}

export interface ListSourceSettings extends SourceSettings {
  /** Relative to the policy's file. Give this or `url`. */
  readonly file?: string;
  readonly url?: string;
  /** Default: `ban`. */
  readonly outcome?: Outcome;
  /** How often to look for a new copy. Default: `1m` for a file, `1h` for a URL. */
  readonly refresh?: Duration;
  /** For a download. Default: `30s`. */
  readonly timeout?: Duration;
  /** The largest list, unpacked. Default: 33,554,432. */
  readonly maxBytes?: number;
}

export interface CustomSourceSettings extends SourceSettings {
  /** Default: `2s`. */
  readonly timeout?: Duration;
  /** How long a clean answer is used, and how often an address under its verdict is asked about again. Default: `1h`. */
  readonly recheck?: Duration;
}

export interface AbuseIpDbSettings extends SourceSettings {
  /** The least score that bans. Default: 90. */
  readonly banScore?: number;
  /** The least score that challenges. Default: 70. */
  readonly challengeScore?: number;
  /** A range with at most this score passes without a call about the address. Default: 0. */
  readonly rangePassScore?: number;
  /** Days of reports to consider. Default: 30. */
  readonly reportDays?: number;
  /** How long a score is used without a call. Default: `1d`. */
  readonly cache?: Duration;
  /** How long it is used when no call can be made. Default: `14d`. */
  readonly stale?: Duration;
  /** How often an address under its verdict is asked about again. Default: `6h`. */
  readonly recheck?: Duration;
  /** Calls about an address in a UTC day, by all processes. Default: 1000. */
  readonly dailyChecks?: number;
  /** Calls about a range; 0 for none. Default: 100. */
  readonly dailyRangeChecks?: number;
  /** Known scores are renewed only until this share of a budget is spent. Default: 0.5. */
  readonly refreshShare?: number;
  /** Default: `5s`. */
  readonly timeout?: Duration;
  /** Default: `https://api.abuseipdb.com/api/v2`. */
  readonly url?: string;
}

export interface ReputationSettings {
  readonly lists?: Readonly<Record<string, ListSourceSettings>>;
  /** Settings for the functions in the `reputationSources` option. */
  readonly custom?: Readonly<Record<string, CustomSourceSettings>>;
  /** Turns AbuseIPDB on. The key comes from `WARDLINE_ABUSEIPDB_KEY` or the `abuseIpDbKey` option. */
  readonly abuseipdb?: AbuseIpDbSettings;
  /** The sources to ask first. The rest follow: lists, then your own, then AbuseIPDB. */
  readonly order?: readonly string[];
}

export const ABUSEIPDB = 'abuseipdb';
export const DEFAULT_SCORES = { banScore: 90, challengeScore: 70 } as const;
const MIB = 1024 * 1024;

function webAddress(accepts: (url: URL) => boolean, problem: string): z.ZodMiniString<string> {
  const passes = (text: string): boolean => {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    return url !== undefined && url.username + url.password === '' && accepts(url);
  };
  // The value is left out, since it may hold a password.
  return textThat(passes, () => problem);
}

const isLoopback = ({ hostname }: URL): boolean => /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);
const listUrl = webAddress(
  ({ protocol }) => protocol === 'https:' || protocol === 'http:',
  'must be an http or https URL without a user name or password.',
);
const apiUrl = webAddress(
  (url) => url.search === '' && (url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url))),
  'must be an https URL, or http on loopback, without a query, user name or password. The key is sent to it.',
);

const common = {
  mode: setting(mode, 'monitor records its verdicts without acting on them; off also lifts those that it brought.'),
  duration: setting(duration(), 'How long its verdicts last.'),
};
const timeout = setting(duration(), 'The time limit of a call.');
const recheck = setting(duration(), 'How often an address under its verdict is asked about again.');

const list = section({
  ...common,
  file: setting(z.string().check(z.minLength(1)), "A path, relative to the policy's file."),
  url: setting(listUrl, 'Where to download the list.'),
  outcome: setting(z.enum(OUTCOMES), 'What a listed address gets.'),
  refresh: setting(duration(), 'How often to look for a new copy.'),
  timeout,
  maxBytes: setting(whole(1, 256 * MIB), 'The largest list, unpacked.'),
}).check(
  z.refine(({ file, url }) => (file === undefined) !== (url === undefined), { error: 'needs either a file or a url.' }),
);

const abuseipdb = section({
  ...common,
  banScore: setting(whole(1, 101), 'The least score that bans; 101 for never.'),
  challengeScore: setting(whole(1, 101), 'The least score that challenges.'),
  rangePassScore: setting(number(0, 100), 'A range with at most this score passes without a call about the address.'),
  reportDays: setting(whole(1, 365), 'Days of reports to consider.'),
  cache: setting(duration(), 'How long a score is used without a call.'),
  stale: setting(duration(), 'How long a score is used when no call can be made.'),
  recheck,
  dailyChecks: setting(whole(0, 1e9), 'Calls about an address in a UTC day, by all processes.'),
  dailyRangeChecks: setting(whole(0, 1e9), 'Calls about a range in a UTC day; 0 for none.'),
  refreshShare: setting(number(0, 1), 'Known scores are renewed only until this share of a budget is spent.'),
  timeout,
  url: setting(apiUrl, "The API's base URL."),
}).check(
  z.refine(({ banScore = DEFAULT_SCORES.banScore, challengeScore = 0 }) => challengeScore <= banScore, {
    error: 'has a challengeScore above its banScore.',
  }),
);

export const REPUTATION_SCHEMA = section({
  lists: setting(byName(list), 'Files and URLs that list addresses and ranges.'),
  custom: setting(byName(section({ ...common, timeout, recheck })), 'Settings for the reputationSources option.'),
  abuseipdb: setting(abuseipdb, 'Turns AbuseIPDB on. The key comes from WARDLINE_ABUSEIPDB_KEY.'),
  order: setting(z.array(name), 'The sources to ask first. The rest follow: lists, your own, AbuseIPDB.'),
});
