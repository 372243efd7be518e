import { useQuery } from '../../api/hooks.ts';
import { href } from '../../lib/router.ts';
import { trackName } from '../../ui/door.tsx';
import { Card, Loaded, StateBadge, Text, Time } from '../../ui/index.ts';

export function Standing({ subject, track }: { readonly subject: string; readonly track: string }) {
  const explained = useQuery('GET /subjects/{subject}/explain', { params: { subject }, query: { track, limit: 1 } });
  return (
    <Card title="Standing now" actions={<a href={href(['subjects', subject], { track })}>Timeline</a>}>
      <Loaded from={explained}>
        {({ verdict, recoversAt, otherTracks, ...here }) => (
          <dl className="standings">
            {[here, ...otherTracks].map((each) => (
              <div key={each.track}>
                <dt>
                  <Text line>{trackName(each.track)}</Text>
                </dt>
                <dd>
                  <b>{each.score}</b> <StateBadge standing={each} />
                </dd>
              </div>
            ))}
            {verdict && (
              <div>
                <dt>The {verdict.outcome} ends</dt>
                <dd>{verdict.expiresAt === null ? 'Never' : <Time at={verdict.expiresAt} />}</dd>
              </div>
            )}
            {recoversAt !== null && (
              <div>
                <dt>Recovers</dt>
                <dd>
                  <Time at={recoversAt} />
                </dd>
              </div>
            )}
          </dl>
        )}
      </Loaded>
    </Card>
  );
}
