import { SECOND } from '../core/duration.ts';
import type { Notice, VerdictFacts } from './notice.ts';

/** `not_found` becomes `NotFoundDetector`. */
function className(detector: string): string {
  const words = detector.split(/[^\p{L}\p{N}]+/u).map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  return `${words.join('')}Detector`;
}

const ipOf = (subject: string): string => subject.slice('ip:'.length);
const withOffset = (time: string): string => time.replace(/\.\d+Z$/, '+00:00');
const triggeredBy = ({ trigger, source }: VerdictFacts): string => (trigger === null ? source : className(trigger));

function contextOf({ request, scores }: VerdictFacts): object {
  const { method = null, path = null, userAgent = null, referer = null } = request ?? {};
  const byName = new Map<string, number>();
  for (const { detector, points } of scores)
    byName.set(className(detector), (byName.get(className(detector)) ?? 0) + points);
  return { url: path, user_agent: userAgent, method, referer, path, detector_scores: Object.fromEntries(byName) };
}

/** The earlier package had no digest, so that is an event of its own, which a receiver of blocks can pass over. */
function digestBody({ timestamp, data }: Notice<'digest'>): object {
  const ips = data.examples.map(({ subject }) => ipOf(subject));
  const period = { from: withOffset(data.from), to: withOffset(data.to) };
  return { event: 'botguardian.digest', timestamp: withOffset(timestamp), ...period, blocks: data.total, ips };
}

/** A destination in this format asks only for bans of addresses. */
export type BlockNotice = Notice<'ban' | 'digest'>;

export function botguardianBody(notice: BlockNotice, withContext: boolean): object {
  if (notice.type === 'wardline.digest') return digestBody(notice);
  const { timestamp, data } = notice;
  const { expiresAt } = data;
  return {
    event: 'botguardian.block',
    type: expiresAt === null ? 'permanent' : 'temporary',
    timestamp: withOffset(timestamp),
    ip: ipOf(data.subject),
    total_score: data.score,
    triggered_by: triggeredBy(data),
    block_duration: expiresAt === null ? -1 : Math.ceil((Date.parse(expiresAt) - Date.parse(timestamp)) / SECOND),
    ...(withContext && { context: contextOf(data) }),
  };
}

export function botguardianLogEntry(notice: BlockNotice): [fields: object, message: string] {
  if (notice.type === 'wardline.digest') return [digestBody(notice), 'botguardian.digest'];
  const { data } = notice;
  const { subject, expiresAt, score } = data;
  const fields = { ip: ipOf(subject), permanent: expiresAt === null, score, triggered_by: triggeredBy(data) };
  return [fields, 'botguardian.block'];
}
