import { useState } from 'react';
import { useQuery } from '../../api/hooks.ts';
import type { Answer } from '../../api/types.ts';
import { number, percent } from '../../lib/format.ts';
import { href, useParam } from '../../lib/router.ts';
import { BarChart } from '../../ui/bar-chart.tsx';
import { Card, Empty, Loaded, Segmented, Stat } from '../../ui/index.ts';
import { changeLabel } from './changes.ts';
import { REASONS } from './firewall.tsx';
import { type Share, Shares } from './shares.tsx';

type Counts = Answer<'GET /ai/counts'>;

const HOUR = 3_600_000;
const PERIODS = {
  '24h': { by: 'hour', step: HOUR, bars: 24 },
  '7d': { by: 'day', step: 24 * HOUR, bars: 7 },
  '30d': { by: 'day', step: 24 * HOUR, bars: 30 },
} as const;
type Period = keyof typeof PERIODS;

const sumOf = (tally: Counts['totals'] = {}, prefix: string): number =>
  Object.entries(tally).reduce((sum, [kind, count]) => sum + (kind.startsWith(prefix) ? count : 0), 0);

function Charts({ period }: { readonly period: Period }) {
  const { by, step, bars } = PERIODS[period];
  const [now] = useState(Date.now);
  const times = Array.from({ length: bars }, (_, bar) => now - (now % step) - (bars - 1 - bar) * step);
  const counts = useQuery('GET /ai/counts', { query: { by, from: times[0] } });
  return (
    <Loaded from={counts}>
      {({ totals, periods }) => {
        const series = (name: string, prefix: string, colour: number) => ({
          name,
          colour: `var(--chart-${colour})`,
          values: times.map((at) => sumOf(periods.find(({ start }) => start === at)?.totals, prefix)),
        });
        const [screened, blocked] = [sumOf(totals, 'screen.'), sumOf(totals, 'screen.blocked')];
        const entries = sumOf(totals, 'tools.');
        const reasons = REASONS.map(
          ([reason, label]): Share => [label, totals[`tools.${reason}`] ?? 0, href(['ai', 'firewall'], { reason })],
        );
        const changes = Object.entries(totals).flatMap(([kind, count]): Share[] =>
          kind.startsWith('output.') ? [[changeLabel(kind.slice('output.'.length)), count]] : [],
        );
        return (
          <>
            <div className="stats">
              <Stat label="Texts screened" value={number(screened)} href={href(['ai', 'audit'], { verdict: 'any' })} />
              <Stat
                label="Blocked"
                value={number(blocked)}
                hint={screened > 0 && `${percent(blocked / screened)} of them`}
                href={href(['ai', 'audit'], { verdict: 'blocked' })}
              />
              <Stat label="Firewall entries" value={number(entries)} href={href(['ai', 'firewall'])} />
              <Stat label="Changes to answers" value={number(sumOf(totals, 'output.'))} />
            </div>
            <Card
              title="Screening"
              description="An observed text matched a rule, and passed because screening only monitors."
            >
              {screened === 0 ? (
                <Empty icon="chart" title="Nothing was screened in this period" />
              ) : (
                <BarChart
                  label="Screening"
                  times={times}
                  series={[
                    series('Blocked', 'screen.blocked', 4),
                    series('Observed', 'screen.observed', 3),
                    series('Allowed', 'screen.allowed', 2),
                  ]}
                />
              )}
            </Card>
            <div className="columns">
              <Card title="Tool firewall">
                {entries === 0 ? (
                  <Empty icon="shield" title="No call was stopped in this period" />
                ) : (
                  <>
                    <BarChart label="Tool firewall" times={times} series={[series('Entries', 'tools.', 1)]} />
                    <Shares of={reasons} />
                  </>
                )}
              </Card>
              <Card title="Output">
                {changes.length === 0 ? (
                  <Empty icon="check" title="No answer was changed in this period" />
                ) : (
                  <>
                    <BarChart
                      label="Output"
                      times={times}
                      series={[
                        series('Links', 'output.markdown', 1),
                        series('HTML', 'output.html', 2),
                        series('Masked', 'output.pii', 3),
                        series('Canaries', 'output.canary', 4),
                      ]}
                    />
                    <Shares of={changes} />
                  </>
                )}
              </Card>
            </div>
          </>
        );
      }}
    </Loaded>
  );
}

export function Figures() {
  const [period, setPeriod] = useParam('period', '24h', ['24h', '7d', '30d']);
  return (
    <>
      <div className="row">
        <Segmented
          label="Period"
          value={period}
          onChange={setPeriod}
          options={[
            ['24h', '24 hours'],
            ['7d', '7 days'],
            ['30d', '30 days'],
          ]}
        />
        <small>Exact totals{period !== '24h' && ', by days in UTC'}.</small>
      </div>
      <Charts key={period} period={period} />
    </>
  );
}
