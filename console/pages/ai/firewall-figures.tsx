import { api } from '../../api/client.ts';
import type { Resource } from '../../api/resource.ts';
import type { Query } from '../../api/types.ts';
import { href } from '../../lib/router.ts';
import { BarChart } from '../../ui/bar-chart.tsx';
import { Card, Empty, Loaded } from '../../ui/index.ts';
import { REASONS } from './firewall.tsx';
import { type Share, Shares } from './shares.tsx';

/** The hourly counts leave the firewall out, so its log is counted instead. */
export async function countFirewall(times: readonly number[], step: number) {
  const count = async (query: Query<'GET /ai/refusals/count'>) =>
    (await api('GET /ai/refusals/count', { query: { from: times[0], ...query } })).count;
  const total = await count({});
  if (total === 0) return { total, values: [], shares: [] };
  const values = Promise.all(times.map((from) => count({ from, to: from + step - 1 })));
  const shares = Promise.all(
    REASONS.map(
      async ([reason, label]): Promise<Share> => [label, await count({ reason }), href(['ai', 'firewall'], { reason })],
    ),
  );
  return Promise.all([values, shares]).then(([values, shares]) => ({ total, values, shares }));
}

interface FirewallFiguresProps {
  readonly firewall: Resource<Awaited<ReturnType<typeof countFirewall>>>;
  readonly times: readonly number[];
}

export function FirewallFigures({ firewall, times }: FirewallFiguresProps) {
  return (
    <Card title="Tool firewall">
      <Loaded from={firewall}>
        {({ total, values, shares }) =>
          total === 0 ? (
            <Empty icon="shield" title="No call was stopped in this period" />
          ) : (
            <>
              <BarChart
                label="Tool firewall"
                times={times}
                series={[{ name: 'Entries', colour: 'var(--chart-1)', values }]}
              />
              <Shares of={shares} />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
