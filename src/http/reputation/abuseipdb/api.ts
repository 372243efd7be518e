import { type Address, formatAddress, isIPv4, readAddress } from '../../../core/address.ts';
import { DAY, MINUTE, SECOND } from '../../../core/duration.ts';
import { isRecord } from '../../../core/input.ts';
import { subjectOfAddress } from '../../../core/subject.ts';
import { bodyWithin, discard, get } from '../download.ts';

export type Endpoint = 'check' | 'check-block';

/** One thing to ask about. */
export interface Question {
  readonly endpoint: Endpoint;
  readonly address: Address;
  /** Where its score is kept. */
  readonly subject: string;
}

export interface Reply {
  readonly status: number;
  /** By subject: the one asked about and, for a range, its reported addresses. Empty unless the status is 200. */
  readonly scores: ReadonlyMap<string, number>;
  /** When the endpoint may be called again, if its quota is spent. */
  readonly pausedUntil: number | undefined;
}

export interface Account {
  readonly url: string;
  readonly key: string;
  readonly reportDays: number;
}

const LARGEST_REPLY = 2 * 1024 * 1024;
const DEFAULT_PAUSE = 10 * MINUTE;
// Hosts in a /24, and /64s in a /48.
const CLIENTS_IN_A_RANGE = { ipv4: 254, ipv6: 65_536 };

function rangeOf(address: Address): string {
  return isIPv4(address)
    ? `${formatAddress({ ...address, w3: address.w3 & ~0xff })}/24`
    : `${formatAddress({ w0: address.w0, w1: address.w1 & ~0xffff, w2: 0, w3: 0 })}/48`;
}

export const aboutAddress = (address: Address): Question => ({
  endpoint: 'check',
  address,
  subject: subjectOfAddress(address),
});
export const aboutRange = (address: Address): Question => ({
  endpoint: 'check-block',
  address,
  subject: `range:${rangeOf(address)}`,
});

const malformed = (what: string): Error => new Error(`Its reply ${what}.`);

function scoreIn(entry: unknown): number {
  const score = isRecord(entry) ? entry.abuseConfidenceScore : undefined;
  if (typeof score === 'number' && score >= 0 && score <= 100) return score;
  throw malformed('has no abuseConfidenceScore from 0 to 100');
}

/**
 * The API gives a range no score, so it is the percentage of its clients that are reported, each weighted by its own
 * score. Unweighted, a search engine's range would be banned: nearly all of it is reported, with a score of 0.
 */
function scoresOfRange(data: unknown, { address, subject }: Question): Map<string, number> {
  const reported = isRecord(data) ? data.reportedAddress : undefined;
  if (!Array.isArray(reported)) throw malformed('has no reportedAddress list');
  const range = rangeOf(address);
  const scores = new Map<string, number>();
  for (const entry of reported) {
    const score = scoreIn(entry);
    const member = readAddress(String(entry.ipAddress));
    if (!member || rangeOf(member) !== range) throw malformed(`lists something that is not in ${range}`);
    const client = subjectOfAddress(member);
    if (score > (scores.get(client) ?? 0)) scores.set(client, score);
  }
  const total = [...scores.values()].reduce((sum, score) => sum + score, 0);
  return scores.set(subject, Math.min(100, total / CLIENTS_IN_A_RANGE[isIPv4(address) ? 'ipv4' : 'ipv6']));
}

async function dataOf(response: Response): Promise<unknown> {
  const body = await bodyWithin(response, LARGEST_REPLY);
  if (!body) throw malformed(`is larger than ${LARGEST_REPLY} bytes`);
  try {
    return JSON.parse(body.toString()).data;
  } catch {
    throw malformed('is not the JSON that was asked for');
  }
}

function pauseOf({ status, headers }: Response, now: number): number | undefined {
  if (status !== 429 && headers.get('x-ratelimit-remaining') !== '0') return undefined;
  const retryAfter = headers.get('retry-after') ?? '';
  const named = [
    /^\d+$/.test(retryAfter) ? now + Number(retryAfter) * SECOND : Date.parse(retryAfter),
    Number(headers.get('x-ratelimit-reset')) * SECOND,
  ].find((time) => time > now);
  // Quotas are daily, so a longer pause is a mistake.
  return Math.ceil(Math.min(named ?? now + DEFAULT_PAUSE, now + DAY));
}

/** Nothing that the server writes is put in an error, since it could echo the key. */
export async function callApi(
  account: Account,
  question: Question,
  signal: AbortSignal,
  now: () => number,
): Promise<Reply> {
  const { endpoint, address, subject } = question;
  const url = new URL(`${account.url.replace(/\/$/, '')}/${endpoint}`);
  if (endpoint === 'check') url.searchParams.set('ipAddress', formatAddress(address));
  else url.searchParams.set('network', rangeOf(address));
  url.searchParams.set('maxAgeInDays', String(account.reportDays));
  // A redirect would carry the key to wherever it points.
  const response = await get(url, {
    headers: { key: account.key, accept: 'application/json' },
    redirect: 'manual',
    signal,
  });
  const head = { status: response.status, pausedUntil: pauseOf(response, now()) };
  if (response.status !== 200) {
    await discard(response);
    return { ...head, scores: new Map() };
  }
  const data = await dataOf(response);
  return {
    ...head,
    scores: endpoint === 'check' ? new Map([[subject, scoreIn(data)]]) : scoresOfRange(data, question),
  };
}
