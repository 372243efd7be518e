import { useState } from 'react';
import { compact, exactTime, number } from '../lib/format.ts';
import { ChartTable, ChartTip, MARGIN, niceTop, TimeAxis, useWidth, ValueAxis } from './chart.tsx';

export interface Series {
  readonly name: string;
  /** A CSS colour, such as `var(--chart-1)`. */
  readonly colour: string;
  /** One for each of `times`. */
  readonly values: readonly number[];
}

interface BarChartProps {
  readonly label: string;
  /** When each bar begins, evenly spaced. */
  readonly times: readonly number[];
  readonly series: readonly Series[];
  /** In pixels. Default: 180. */
  readonly height?: number;
}

const sum = (values: readonly number[]): number => values.reduce((all, each) => all + each, 0);

/** Counts over time, stacked. */
export function BarChart({ label, times, series, height = 180 }: BarChartProps) {
  const [ref, width] = useWidth();
  const [pointed, setPointed] = useState<number>();
  const column = (index: number): number[] => series.map(({ values }) => values[index] ?? 0);
  const top = niceTop(Math.max(...times.map((_, index) => sum(column(index)))));
  const [from = 0, second = from + 1] = times;
  const slot = Math.max(0, width - MARGIN.left - MARGIN.right) / Math.max(1, times.length);
  const gap = Math.min(slot * 0.3, 6);
  const y = (value: number): number => height - MARGIN.bottom - (value / top) * (height - MARGIN.top - MARGIN.bottom);
  const pointedAt = pointed === undefined ? undefined : times[pointed];
  return (
    <figure className="chart" ref={ref}>
      <svg
        height={height}
        role="img"
        aria-label={`${label}: ${series.map(({ name, values }) => `${name} ${number(sum(values))}`).join(', ')}`}
        onPointerMove={({ clientX, currentTarget }) =>
          setPointed(Math.floor((clientX - currentTarget.getBoundingClientRect().left - MARGIN.left) / slot))
        }
        onPointerLeave={() => setPointed(undefined)}
      >
        <ValueAxis {...{ width, height, top }} />
        <TimeAxis
          {...{ height, from }}
          to={from + (second - from) * times.length}
          left={MARGIN.left}
          right={width - MARGIN.right}
        />
        {times.map((at, index) => (
          <g key={at} transform={`translate(${MARGIN.left + index * slot})`}>
            {index === pointed && <rect className="chart-pointed" y={y(top)} width={slot} height={y(0) - y(top)} />}
            {column(index).map((value, layer, values) => {
              const below = sum(values.slice(0, layer));
              const tall = Math.max(1.5, y(0) - y(value));
              const { name, colour } = series[layer] ?? {};
              const box = { x: gap / 2, y: y(below) - tall, width: slot - gap, height: tall };
              return value > 0 && <rect key={name} {...box} rx={1} fill={colour} />;
            })}
          </g>
        ))}
      </svg>
      {pointed !== undefined && pointedAt !== undefined && (
        <ChartTip x={MARGIN.left + (pointed + 0.5) * slot} width={width} at={pointedAt}>
          {series.map(({ name, colour, values }) => (
            <Key key={name} name={name} colour={colour} value={values[pointed] ?? 0} />
          ))}
        </ChartTip>
      )}
      <figcaption className="legend">
        {series.map(({ name, colour, values }) => (
          <Key key={name} name={name} colour={colour} value={sum(values)} />
        ))}
      </figcaption>
      <ChartTable
        label={label}
        columns={['Time', ...series.map(({ name }) => name)]}
        rows={times.map((at, index) => [exactTime(at), ...column(index).map(number)])}
      />
    </figure>
  );
}

function Key({ name, colour, value }: Omit<Series, 'values'> & { readonly value: number }) {
  return (
    <span className="legend-key">
      <span className="swatch" style={{ background: colour }} />
      {name} <b>{compact(value)}</b>
    </span>
  );
}
