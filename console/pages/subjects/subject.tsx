import { useQuery } from '../../api/hooks.ts';
import { number } from '../../lib/format.ts';
import { hrefWith, useParam } from '../../lib/router.ts';
import { type Standing, worstOf } from '../../lib/standings.ts';
import { deciderOf } from '../../ui/entry.tsx';
import { CopyButton, Loaded, Notice, Page, StateBadge, Status, Text, Time, Track, trackName } from '../../ui/index.ts';
import { Actions } from './actions.tsx';
import { Cases, Related } from './connections.tsx';
import { Curve } from './curve.tsx';
import { RELOAD } from './reload.ts';
import { Score } from './score.tsx';
import { Timeline } from './timeline.tsx';

function InForce({ standing: { verdict, track } }: { readonly standing: Standing }) {
  if (!verdict) return null;
  const isBan = verdict.outcome === 'ban';
  return (
    <Notice tone={isBan ? 'danger' : 'warning'} icon={isBan ? 'ban' : 'shield'}>
      <strong>
        {isBan ? 'Banned' : 'Challenged'} on {trackName(track)}
      </strong>{' '}
      by <Text>{deciderOf(verdict)}</Text>, <Time at={verdict.at} />.{' '}
      {verdict.expiresAt === null ? (
        'It has no end.'
      ) : (
        <>
          It ends <Time at={verdict.expiresAt} />.
        </>
      )}
      {verdict.reasons.length > 0 && (
        <div>
          <Text limit={300}>{verdict.reasons.join('; ')}</Text>
        </div>
      )}
    </Notice>
  );
}

function Standings({ standings, track }: { readonly standings: readonly Standing[]; readonly track: string }) {
  return (
    <nav className="stats track-tabs" aria-label="Tracks">
      {standings.map((standing) => (
        <a
          key={standing.track}
          className="stat"
          href={hrefWith({ track: standing.track })}
          aria-current={standing.track === track || undefined}
        >
          <span className="stat-label">
            <Track name={standing.track} />
          </span>
          <span className="stat-value">
            {number(standing.score)} <StateBadge standing={standing} />
            {standing.challenged && <Status value="challenged" />}
          </span>
        </a>
      ))}
    </nav>
  );
}

export function Subject({ name }: { readonly name: string }) {
  const summary = useQuery(
    'GET /subjects/{subject}/explain',
    { params: { subject: name }, query: { limit: 1 } },
    RELOAD,
  );
  const [chosen] = useParam('track');
  const { data } = summary;
  const subject = data?.subject ?? name;
  const standings = data ? [data, ...data.otherTracks] : [];
  const current = standings.find(({ track }) => track === chosen) ?? worstOf(standings);
  return (
    <Page
      title={subject}
      heading={
        <span className="subject-heading">
          <Text mono>{subject}</Text>
          <CopyButton text={subject} label="Copy the subject" />
        </span>
      }
      description={
        current &&
        standings.length === 1 && (
          <span className="row">
            <StateBadge standing={current} /> with a score of {number(current.score)} on {trackName(current.track)}
          </span>
        )
      }
      actions={current && <Actions standing={current} standings={standings} />}
    >
      <Loaded from={summary}>
        {() =>
          current && (
            <>
              {standings.map((standing) => (
                <InForce key={standing.track} standing={standing} />
              ))}
              {standings.length > 1 && <Standings standings={standings} track={current.track} />}
              <div className="split subject">
                <div className="stack">
                  <Curve subject={subject} track={current.track} />
                  <Timeline subject={subject} tracks={standings.map(({ track }) => track)} />
                </div>
                <div className="stack">
                  <Score subject={subject} track={current.track} />
                  <Cases subject={subject} />
                  <Related subject={subject} />
                </div>
              </div>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
