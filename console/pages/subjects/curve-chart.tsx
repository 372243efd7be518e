import { useState } from 'react';
import type { Answer } from '../../api/types.ts';
import { exactTime, number, words } from '../../lib/format.ts';
import { ChartTable, ChartTip, MARGIN, niceTop, TimeAxis, useWidth, ValueAxis } from '../../ui/chart.tsx';
import { toneOf } from '../../ui/index.ts';

export type CurveData = Answer<'GET /subjects/{subject}/curve'>;
type Point = CurveData['points'][number];

const HEIGHT = 220;
const LABEL_HEIGHT = 12;
/** The least share of the width that the past gets. A forecast of months would otherwise flatten a day's history. */
const LEAST_PAST = 0.5;

export function CurveChart({ curve }: { readonly curve: CurveData }) {
  const { points, projection, thresholds, from, at: now, recoversAt, standing, forecast } = curve;
  const [ref, width] = useWidth();
  const [pointed, setPointed] = useState<Point>();
  const all = [...points, ...projection];
  const to = all.at(-1)?.at ?? now;
  const highest = Math.max(...all.map(({ score }) => score));
  const top = niceTop(1.1 * (thresholds.find(({ score }) => score > highest)?.score ?? highest));
  const right = Math.max(MARGIN.left, width - MARGIN.right);
  const past = (now - from) / (to - from);
  const middle = MARGIN.left + (right - MARGIN.left) * Math.max(LEAST_PAST, past);
  const x = (at: number): number =>
    at <= now
      ? MARGIN.left + ((at - from) / (now - from)) * (middle - MARGIN.left)
      : middle + ((at - now) / (to - now)) * (right - middle);
  const y = (score: number): number => HEIGHT - MARGIN.bottom - (score / top) * (HEIGHT - MARGIN.top - MARGIN.bottom);
  const path = (list: readonly Point[]): string =>
    `M${list.map(({ at, score }) => `${x(at).toFixed(1)} ${y(score).toFixed(1)}`).join('L')}`;
  const nearest = (place: number): Point =>
    all.reduce((best, each) => (Math.abs(x(each.at) - place) <= Math.abs(x(best.at) - place) ? each : best));
  const recovery = recoversAt === null ? undefined : nearest(x(recoversAt));
  const shown = thresholds.filter(({ score }) => score <= top);
  return (
    <figure className="chart curve" ref={ref}>
      <svg
        height={HEIGHT}
        role="img"
        aria-label={`The score is ${standing.score}. Its highest in this period was ${number(highest)}.`}
        onPointerMove={({ clientX, currentTarget }) =>
          setPointed(nearest(clientX - currentTarget.getBoundingClientRect().left))
        }
        onPointerLeave={() => setPointed(undefined)}
      >
        <ValueAxis width={width} height={HEIGHT} top={top} />
        <TimeAxis height={HEIGHT} from={from} to={now} left={MARGIN.left} right={middle} />
        <TimeAxis height={HEIGHT} from={now} to={to} left={middle} right={right} />
        <path className="area" d={`${path(points)}V${y(0)}H${MARGIN.left}Z`} />
        <g className="moment">
          <line x1={middle} x2={middle} y1={y(top)} y2={y(0)} />
          <text x={middle} y={y(top)} dy="0.32em" textAnchor="middle">
            Now
          </text>
        </g>
        <path className="past" d={path(points)} />
        <path className="ahead" d={path(projection)} />
        {shown.map(({ state, score }, place) => (
          <g key={state} className={`threshold tone-${toneOf(state)}`} transform={`translate(0 ${y(score)})`}>
            <line x1={MARGIN.left} x2={right} />
            {y(score) - y(shown[place + 1]?.score ?? 2 * top) > LABEL_HEIGHT && (
              <text x={MARGIN.left + 4} y={-4}>
                {words(state)} {number(score)}
              </text>
            )}
          </g>
        ))}
        <circle cx={middle} cy={y(standing.score)} r={4.5} />
        {recovery && <circle className="recovery" cx={x(recovery.at)} cy={y(recovery.score)} r={4.5} />}
        {pointed && <circle cx={x(pointed.at)} cy={y(pointed.score)} r={4.5} />}
      </svg>
      {pointed && (
        <ChartTip x={x(pointed.at)} width={width} at={pointed.at}>
          <span className="legend-key">
            {pointed.at > now ? 'Forecast' : 'Score'} <b>{number(pointed.score)}</b>
          </span>
        </ChartTip>
      )}
      <figcaption className="legend">
        <span className="legend-key">
          <span className="stroke" /> Score
        </span>
        <span className="legend-key">
          <span className="stroke dashed" /> Forecast{past < LEAST_PAST && ', on its own time scale'}
        </span>
        {recovery && (
          <span className="legend-key">
            <span className="swatch recovery" /> Recovery
          </span>
        )}
      </figcaption>
      <ChartTable
        label="Thresholds and forecast"
        columns={['State', 'Begins']}
        rows={[
          ...thresholds.map(({ state, score }) => [state, `at a score of ${score}`]),
          ...forecast.map(({ state, at }) => [state, `by the forecast, ${exactTime(at)}`]),
        ]}
      />
    </figure>
  );
}
