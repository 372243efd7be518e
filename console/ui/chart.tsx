import { type ReactNode, type RefObject, useLayoutEffect, useRef, useState } from 'react';
import { compact } from '../lib/format.ts';

export const MARGIN = { top: 8, right: 4, bottom: 22, left: 34 } as const;

const HALF_A_LABEL = 20;
const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720]
  .map((minutes) => minutes * MINUTE)
  .concat([1, 2, 7, 14, 30, 90, 365].map((days) => days * DAY));

const hour = new Intl.DateTimeFormat(undefined, { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
const day = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric' });
const month = new Intl.DateTimeFormat(undefined, { month: 'short', year: 'numeric' });

/** Charts are drawn at their real size, so that their text is not stretched. */
export function useWidth(): [RefObject<HTMLElement | null>, number] {
  const ref = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    setWidth(element.clientWidth);
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, width];
}

/** A round number at or above `most`, whose half is whole. */
export function niceTop(most: number): number {
  const scale = 10 ** Math.floor(Math.log10(Math.max(most, 4)));
  const tops = [1, 1.2, 1.6, 2, 3, 4, 5, 6, 8, 10].map((factor) => Math.round(factor * scale));
  return tops.find((top) => top >= Math.max(most, 4) && top % 2 === 0) ?? 10 * scale;
}

function ticks(from: number, to: number, most: number): { at: number; text: string }[] {
  const step = STEPS.find((each) => (to - from) / each <= most) ?? (to - from) / most;
  const offset = new Date(from).getTimezoneOffset() * MINUTE;
  const all = [];
  for (let local = Math.ceil((from - offset) / step) * step; local + offset < to; local += step)
    all.push({
      at: local + offset,
      text: (step >= 90 * DAY ? month : step >= DAY || local % DAY === 0 ? day : hour).format(local + offset),
    });
  return all;
}

type Numbers<Name extends string> = Readonly<Record<Name, number>>;

export function ValueAxis({ width, height, top }: Numbers<'width' | 'height' | 'top'>) {
  const tall = height - MARGIN.top - MARGIN.bottom;
  return [0, 0.5, 1].map((share) => (
    <g key={share} className="axes" transform={`translate(0 ${height - MARGIN.bottom - share * tall})`}>
      <line x1={MARGIN.left} x2={width - MARGIN.right} />
      <text x={MARGIN.left - 6} dy="0.32em" textAnchor="end">
        {compact(top * share)}
      </text>
    </g>
  ));
}

export function TimeAxis({ height, from, to, left, right }: Numbers<'height' | 'from' | 'to' | 'left' | 'right'>) {
  if (right <= left) return null;
  return ticks(from, to, Math.max(2, (right - left) / 64)).map(({ at, text }) => {
    const x = left + ((at - from) / (to - from)) * (right - left);
    return (
      x > left + HALF_A_LABEL &&
      x < right - HALF_A_LABEL && (
        <text key={at} x={x} y={height - 5} textAnchor="middle">
          {text}
        </text>
      )
    );
  });
}

interface TipProps extends Numbers<'x' | 'width' | 'at'> {
  readonly children: ReactNode;
}

export function ChartTip({ x, width, at, children }: TipProps) {
  return (
    <div className="chart-tip" style={x < width / 2 ? { left: x + 12 } : { right: width - x + 12 }}>
      <strong>
        {day.format(at)}, {hour.format(at)}
      </strong>
      {children}
    </div>
  );
}

interface TableProps {
  readonly label: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** A chart's figures, for screen readers. */
export function ChartTable({ label, columns, rows }: TableProps) {
  return (
    <div className="unseen">
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, place) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: the rows hold no state, and two may be alike.
            <tr key={place}>
              {columns.map((column, index) => (
                <td key={column}>{row[index]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
