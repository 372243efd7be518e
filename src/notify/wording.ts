import { formatDuration, formatTime } from '../core/duration.ts';
import { printable } from '../text/printable.ts';
import { counted, table } from '../text/table.ts';
import type { DigestFacts, Notice, NoticeEvent } from './notice.ts';

type Line = readonly [label: string, value: string | number | null | undefined];

const shown = (iso: string): string => formatTime(Date.parse(iso));
const nounOf = (event: NoticeEvent): string => (event === 'state' ? 'state change' : event);

function totalsOf({ counts }: DigestFacts): string {
  const totals = new Map<NoticeEvent, number>();
  for (const { event, count } of counts) totals.set(event, (totals.get(event) ?? 0) + count);
  return [...totals].map(([event, count]) => counted(count, nounOf(event))).join(', ');
}

function headline({ type, data }: Notice): string {
  switch (type) {
    case 'wardline.ban':
      return `${data.expiresAt === null ? 'Permanent' : 'Temporary'} ban: ${data.subject}`;
    case 'wardline.challenge':
      return `Challenge: ${data.subject}`;
    case 'wardline.release':
      return `Released: ${data.subject}`;
    case 'wardline.clear':
      return `Cleared: ${data.subject}`;
    case 'wardline.state':
      return `From ${data.from} to ${data.to}: ${data.subject}`;
    case 'wardline.case':
      return `Case opened: ${data.subject}`;
    case 'wardline.digest':
      return `Digest: ${totalsOf(data)}`;
  }
}

/** One line that is safe for a header or a log. */
export const headlineOf = (notice: Notice): string => printable(headline(notice));

function verdictLines({ timestamp, data }: Notice<'ban' | 'challenge'>): Line[] {
  const { expiresAt, request } = data;
  const until = expiresAt && `${shown(expiresAt)} (${formatDuration(Date.parse(expiresAt) - Date.parse(timestamp))})`;
  return [
    ['Until', until ?? 'no end'],
    ['By', data.actor],
    ['Trigger', data.trigger],
    ...data.reasons.map((reason): Line => ['Reason', reason]),
    ['Score', data.score],
    ...data.scores.map(({ detector, points }): Line => ['', `${points} from ${detector}`]),
    ['Method', request?.method],
    ['Path', request?.path],
    ['User agent', request?.userAgent],
    ['Referrer', request?.referer],
  ];
}

function detailLines(notice: Notice<NoticeEvent>): Line[] {
  if (notice.type === 'wardline.ban' || notice.type === 'wardline.challenge') return verdictLines(notice);
  const { data } = notice;
  return [
    ['Ended', 'outcomes' in data ? data.outcomes.join(', ') : null],
    ['By', 'actor' in data ? data.actor : null],
    ['Case', 'id' in data ? data.id : null],
    ['Reason', 'reason' in data ? data.reason : null],
    ['Score', 'score' in data ? data.score : null],
  ];
}

function digestLines({ from, to, total, counts, examples }: DigestFacts): string[] {
  const kinds = counts.map(({ count, event, track, trigger }) => [String(count), event, track, trigger ?? '']);
  const first = examples.map(({ timestamp, event, subject }) => [shown(timestamp), event, subject]);
  return [
    `These came from ${shown(from)} to ${shown(to)}, and were not sent singly.`,
    '',
    ...table(['Count', 'Event', 'Track', 'Trigger'], kinds),
    '',
    ...table(['When', 'Event', 'Subject'], first),
    ...(total > first.length ? [`And ${(total - first.length).toLocaleString('en-US')} more.`] : []),
  ];
}

function singleLines(notice: Notice<NoticeEvent>): string[] {
  const { timestamp, data } = notice;
  const lines: Line[] = [
    ['Subject', data.subject],
    ['Track', data.track],
    ['Time', shown(timestamp)],
  ];
  return [...lines, ...detailLines(notice)]
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([label, value]) => `${(label && `${label}:`).padEnd(12)}${value}`);
}

/** Plain text in which nothing from outside can begin a line. */
export function textOf(notice: Notice): string {
  const lines = notice.type === 'wardline.digest' ? digestLines(notice.data) : singleLines(notice);
  return `${[headline(notice), '', ...lines].map((line) => printable(line)).join('\n')}\n`;
}
