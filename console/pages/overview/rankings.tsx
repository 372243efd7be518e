import type { Answer } from '../../api/types.ts';
import { compact, counted, number } from '../../lib/format.ts';
import { href } from '../../lib/router.ts';
import { Card, Empty, Meter, StateBadge, SubjectLink, Table, Text, Track } from '../../ui/index.ts';

type Figures = Answer<'GET /overview'>;

function Named({ track, name }: { readonly track: string; readonly name: string }) {
  return (
    <span className="gist">
      <Track name={track} iconOnly />
      <Text line>{name}</Text>
    </span>
  );
}

export function Offenders({ offenders }: Pick<Figures, 'offenders'>) {
  return (
    <Card
      title="Top offenders"
      actions={
        <a className="small" href={href(['subjects'], { order: 'score' })}>
          All scores now
        </a>
      }
      flush
    >
      {offenders.length === 0 ? (
        <Empty icon="check" title="Nobody has a score">
          Those with the highest at each door appear here.
        </Empty>
      ) : (
        <ol className="rows">
          {offenders.slice(0, 10).map((standing) => (
            <li key={`${standing.track} ${standing.subject}`} className="gist">
              <Track name={standing.track} iconOnly />
              <span className="grow">
                <SubjectLink subject={standing.subject} track={standing.track} />
              </span>
              <StateBadge standing={standing} />
              <span className="amount">{compact(standing.score)}</span>
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}

function DetectorList({ detectors }: Pick<Figures, 'detectors'>) {
  const most = Math.max(...detectors.map(({ signals }) => signals));
  return (
    <ol className="rows">
      {detectors.map(({ track, detector, signals, points }) => (
        <li key={`${track} ${detector}`} className="gist" title={counted(points, 'point')}>
          <span className="grow">
            <Named track={track} name={detector} />
          </span>
          <Meter share={signals / most} />
          <span className="amount">{compact(signals)}</span>
        </li>
      ))}
    </ol>
  );
}

export function Detectors({ detectors }: Pick<Figures, 'detectors'>) {
  return (
    <Card title="Top detectors" actions={<small>Signals</small>} flush>
      {detectors.length === 0 ? (
        <Empty icon="pulse" title="No signal in this period">
          Detectors are ranked by how often they report.
        </Empty>
      ) : (
        <DetectorList detectors={detectors} />
      )}
    </Card>
  );
}

export function Rules({ rules }: Pick<Figures, 'rules'>) {
  if (rules.length === 0) return null;
  return (
    <Card title="What decided" description="The rules behind this period's challenges and bans." flush>
      <Table
        label="Rules"
        rows={rules}
        rowKey={({ track, rule }) => `${track} ${rule}`}
        columns={[
          { title: 'Rule', kind: 'main', cell: ({ track, rule }) => <Named track={track} name={rule} /> },
          { title: 'Challenges', kind: 'number', cell: ({ challenges }) => number(challenges) },
          { title: 'Bans', kind: 'number', cell: ({ bans }) => number(bans) },
        ]}
      />
    </Card>
  );
}

export function Monitored({ figures: { monitored, doors } }: { readonly figures: Figures }) {
  const total = (key: 'monitoredSignals' | 'monitoredVerdicts'): number =>
    doors.reduce((sum, { totals }) => sum + totals[key], 0);
  const rows = [
    ...monitored.rules.map(({ track, rule, challenges, bans }) => ({
      track,
      name: rule,
      effect: `Would have given ${[bans && counted(bans, 'ban'), challenges && counted(challenges, 'challenge')].filter(Boolean).join(' and ')}`,
    })),
    ...monitored.detectors.map(({ track, detector, signals, points }) => ({
      track,
      name: detector,
      effect: `Would have added ${counted(points, 'point')} in ${counted(signals, 'signal')}`,
    })),
  ];
  const summary = `${counted(total('monitoredSignals'), 'signal')} and ${counted(total('monitoredVerdicts'), 'verdict')} were recorded and not enforced.`;
  return (
    <Card title="In monitor mode" description={rows.length > 0 && summary} flush>
      {rows.length === 0 ? (
        <Empty icon="eye" title="Nothing monitored has fired">
          Put a rule or detector in monitor mode to see here what it would have done.
        </Empty>
      ) : (
        <ul className="rows">
          {rows.map(({ track, name, effect }) => (
            <li key={`${track} ${name} ${effect}`} className="row spread">
              <Named track={track} name={name} />
              <span className="muted">{effect}</span>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
