import './overview.css';
import { useQuery } from '../../api/hooks.ts';
import type { Answer } from '../../api/types.ts';
import { number } from '../../lib/format.ts';
import { LINKS } from '../../lib/links.ts';
import { href, useParam } from '../../lib/router.ts';
import { BarChart } from '../../ui/bar-chart.tsx';
import { Card, DOORS, Icon, Loaded, Page, Segmented, Stat } from '../../ui/index.ts';
import { Feed } from './feed.tsx';
import { Detectors, Monitored, Offenders, Rules } from './rankings.tsx';

type Figures = Answer<'GET /overview'>;

const PERIODS = [
  ['24h', '24 hours'],
  ['7d', '7 days'],
  ['30d', '30 days'],
] as const;
const LAYERS = [
  ['signals', 'Signals', 'var(--chart-1)'],
  ['challenges', 'Challenges', 'var(--chart-3)'],
  ['bans', 'Bans', 'var(--chart-4)'],
] as const;

function Door({ door, series }: Figures['doors'][number]) {
  const { name, icon } = DOORS[door];
  return (
    <Card
      className="door"
      title={
        <span className="track">
          <Icon name={icon} />
          {name}
        </span>
      }
    >
      <BarChart
        label={`${name} over time`}
        height={132}
        times={series.map(({ at }) => at)}
        series={LAYERS.map(([key, name, colour]) => ({ name, colour, values: series.map((counts) => counts[key]) }))}
      />
    </Card>
  );
}

function Waiting({ pending }: Pick<Figures, 'pending'>) {
  return (
    <div className="stats">
      <Stat label="Cases to review" value={number(pending.cases)} href={LINKS.case()} />
      <Stat label="Appeals to answer" value={number(pending.appeals)} href={LINKS.appeal()} />
      <Stat label="Tool calls to approve" value={number(pending.approvals)} href={LINKS.approval()} />
      <Stat
        label="Failed deliveries"
        value={number(pending.deadLetters)}
        href={href(['deliveries'], { status: 'dead' })}
      />
    </div>
  );
}

export default function Overview() {
  const [period, setPeriod] = useParam(
    'period',
    '24h',
    PERIODS.map(([value]) => value),
  );
  const overview = useQuery('GET /overview', { query: { period } }, { every: 10_000 });
  return (
    <Page title="Overview" actions={<Segmented label="Period" value={period} options={PERIODS} onChange={setPeriod} />}>
      <Loaded from={overview}>
        {(figures) => (
          <>
            <Waiting pending={figures.pending} />
            <div className="doors">
              {figures.doors.map((door) => (
                <Door key={door.door} {...door} />
              ))}
            </div>
            <div className="split thirds">
              <div className="stack">
                <div className="columns">
                  <Offenders offenders={figures.offenders} />
                  <Detectors detectors={figures.detectors} />
                </div>
                <Monitored figures={figures} />
                <Rules rules={figures.rules} />
              </div>
              <Feed />
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}
