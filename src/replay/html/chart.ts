import { DAY, formatTime, HOUR, MINUTE, SECOND } from '../../core/duration.ts';
import { html, type Markup } from '../../text/markup.ts';
import { counted } from '../../text/table.ts';
import type { Interval } from '../timeline.ts';
import { number, table } from './figures.ts';

interface Series {
  readonly label: string;
  readonly style: string;
  of(interval: Interval): number;
}

interface Plot {
  readonly title: string;
  readonly height: number;
  /** From the bottom up. */
  readonly series: readonly Series[];
}

const REQUESTS: Plot = {
  title: 'Requests',
  height: 150,
  series: [
    { label: 'Stopped', style: 'stopped', of: ({ spared }) => spared },
    { label: 'Passed', style: 'passed', of: ({ requests, spared }) => requests - spared },
  ],
};
const VERDICTS: Plot = {
  title: 'Verdicts',
  height: 90,
  series: [
    { label: 'Bans', style: 'ban', of: ({ ban }) => ban },
    { label: 'Challenges', style: 'challenge', of: ({ challenge }) => challenge },
  ],
};

const AXIS_HEIGHT = 26;
const LOWEST_BAR = 2;
const FEWEST_SLOTS = 12;
const MOST_TICKS = 6;
const TICK_GAPS = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14, 28].map((count) => count * DAY),
].sort((a, b) => a - b);
const MONTH_AND_DAY = new Intl.DateTimeFormat('en-US', { month: 'short', day: 'numeric', timeZone: 'UTC' });
const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 1 });

const percent = (fraction: number): string => `${(100 * fraction).toFixed(2)}%`;

const UNITS = { day: DAY, hour: HOUR, minute: MINUTE, second: SECOND };

/** `hour`, `15 minutes`. */
function inWords(width: number): string {
  const [unit, length] = Object.entries(UNITS).find(([, each]) => each <= width) ?? ['second', SECOND];
  return width === length ? unit : counted(width / length, unit);
}

/** A round number that is no less than `value`, and whose half is whole. */
function scaleTop(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  const tops = [1, 1.2, 1.6, 2, 3, 4, 5, 6, 8, 10].map((step) => Math.round(step * unit));
  return tops.find((top) => top >= value && top % 2 === 0) ?? 10 * unit;
}

function tickLabel(time: number, gap: number): string {
  const [date = '', clock = ''] = formatTime(time).split(' ');
  if (gap > 28 * DAY) return date;
  return time % DAY === 0 ? MONTH_AND_DAY.format(time) : clock.slice(0, gap < MINUTE ? 8 : 5);
}

function ticks(start: number, span: number, height: number): Markup[] {
  const gap = TICK_GAPS.find((each) => span / each <= MOST_TICKS) ?? Math.ceil(span / MOST_TICKS / DAY) * DAY;
  const marks: Markup[] = [];
  for (let time = Math.ceil(start / gap) * gap; time < start + span; time += gap) {
    const place = (time - start) / span;
    const x = percent(place);
    // A narrow screen shows every other label.
    const kind = span / gap > (gap < MINUTE || gap > 28 * DAY ? 2 : 4) && (time / gap) % 2 !== 0 ? 'minor' : 'major';
    marks.push(html`<line class="axis" x1="${x}" x2="${x}" y1="${height}" y2="${height + 5}"/>
      <text class="${kind}" x="${x}" y="${height + 19}" text-anchor="${place > 0.93 ? 'end' : 'middle'}">${tickLabel(time, gap)}</text>`);
  }
  return marks;
}

function bar(interval: Interval, slot: number, slots: number, top: number, { series, height }: Plot): Markup {
  let y = height;
  const pieces = series
    .filter(({ of }) => of(interval) > 0)
    .map(({ of, style }) => {
      const tall = Math.max(LOWEST_BAR, (height * of(interval)) / top);
      y -= tall;
      return html`<rect class="${style}" x="${percent((slot + 0.1) / slots)}" width="${percent(0.8 / slots)}" y="${y.toFixed(1)}" height="${tall.toFixed(1)}"/>`;
    });
  const counts = series.map(({ label, of }) => `${label}: ${number(of(interval))}`).join(', ');
  return html`${pieces.length > 0 && html`<g><title>${formatTime(interval.start)}. ${counts}</title>${pieces}</g>\n`}`;
}

/** Places are percentages across and pixels down, so the bars stretch with the page while the text keeps its size. */
function plot(kind: Plot, intervals: readonly Interval[], width: number): Markup | undefined {
  const { title, height, series } = kind;
  const totalOf = (interval: Interval): number => series.reduce((sum, { of }) => sum + of(interval), 0);
  const busiest = intervals.toSorted((a, b) => totalOf(b) - totalOf(a))[0];
  if (!busiest || totalOf(busiest) === 0) return undefined;
  const top = scaleTop(totalOf(busiest));
  const slots = Math.max(FEWEST_SLOTS, intervals.length);
  const grid = [0, 0.5, 1].map((level) => {
    const y = height * (1 - level);
    return html`<line class="${level === 0 ? 'axis' : 'grid'}" x1="0" x2="100%" y1="${y}" y2="${y}"/>
      <text x="-8" y="${y + 4}" text-anchor="end">${COMPACT.format(top * level)}</text>`;
  });
  const name = `${title} per ${inWords(width)}`;
  const summary = `${name}. The most is ${number(totalOf(busiest))}, from ${formatTime(busiest.start)}.`;
  return html`<figure>
    <figcaption><b>${name}</b> <span>${series.map(({ label, style }) => html`<span class="key ${style}">${label}</span> `)}</span></figcaption>
    <div class="plot"><svg width="100%" height="${height + AXIS_HEIGHT}" role="img" aria-label="${summary}">
    ${grid}
    ${intervals.map((interval, slot) => bar(interval, slot, slots, top, kind))}
    ${ticks(intervals[0]?.start ?? 0, slots * width, height)}
    </svg></div>
  </figure>`;
}

export function timelineChart(intervals: readonly Interval[], width: number): Markup {
  const rows = intervals
    .filter(({ requests }) => requests > 0)
    .map(({ start, requests, spared, ban, challenge }) => [
      formatTime(start),
      ...[requests, spared, ban, challenge].map(number),
    ]);
  return html`<div class="card">
    ${plot(REQUESTS, intervals, width)}
    ${plot(VERDICTS, intervals, width)}
    <details>
      <summary>The same as a table, in ${counted(rows.length, 'row')}</summary>
      <div class="scroll" role="region" aria-label="Counts over time" tabindex="0">
      ${table('Requests and verdicts in each interval that has any', ['From', 'Requests', 'Stopped', 'Bans', 'Challenges'], rows)}
      </div>
    </details>
  </div>`;
}
