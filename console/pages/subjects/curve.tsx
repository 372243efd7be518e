import { useQuery } from '../../api/hooks.ts';
import { useParam } from '../../lib/router.ts';
import { Card, Loaded, Segmented, Time, trackName } from '../../ui/index.ts';
import { CurveChart, type CurveData } from './curve-chart.tsx';
import { RELOAD } from './reload.ts';

const PERIODS = [
  ['all', 'All'],
  ['24h', '24 h'],
  ['7d', '7 d'],
  ['30d', '30 d'],
] as const;

function Outlook({ curve: { recoversAt, standing } }: { readonly curve: CurveData }) {
  if (recoversAt !== null)
    return (
      <>
        Recovers <Time at={recoversAt} /> if nothing more is reported.
      </>
    );
  return standing.flagged || standing.verdict ? 'Does not recover unless somebody clears it.' : 'In good standing.';
}

export function Curve({ subject, track }: { readonly subject: string; readonly track: string }) {
  const [period, setPeriod] = useParam(
    'period',
    'all',
    PERIODS.map(([value]) => value),
  );
  const query = { track, period: period === 'all' ? undefined : period };
  const curve = useQuery('GET /subjects/{subject}/curve', { params: { subject }, query }, RELOAD);
  return (
    <Card
      title={`Score on ${trackName(track)}`}
      description={curve.data && <Outlook curve={curve.data} />}
      actions={<Segmented label="Period" value={period} options={PERIODS} onChange={setPeriod} />}
    >
      <Loaded from={curve}>{(data) => <CurveChart curve={data} />}</Loaded>
    </Card>
  );
}
