import { Fragment } from 'react';
import { useQuery } from '../../api/hooks.ts';
import { href } from '../../lib/router.ts';
import { Card, Facts, Loaded, StateBadge, Text, Time } from '../../ui/index.ts';

export function Standing({ subject, track }: { readonly subject: string; readonly track: string }) {
  const explained = useQuery('GET /subjects/{subject}/explain', { params: { subject }, query: { track, limit: 1 } });
  return (
    <Card title="Standing now" actions={<a href={href(['subjects', subject], { track })}>Timeline</a>}>
      <Loaded from={explained}>
        {({ verdict, recoversAt, otherTracks, ...here }) => (
          <Facts
            of={{
              Tracks: (
                <span className="standings">
                  {[here, ...otherTracks].map((each) => (
                    <Fragment key={each.track}>
                      <Text line>{each.track}</Text>
                      <b>{each.score}</b>
                      <StateBadge standing={each} />
                    </Fragment>
                  ))}
                </span>
              ),
              [verdict?.outcome === 'ban' ? 'Ban ends' : 'Challenge ends']:
                verdict && (verdict.expiresAt === null ? 'Never' : <Time at={verdict.expiresAt} />),
              Recovers: recoversAt !== null && <Time at={recoversAt} />,
            }}
          />
        )}
      </Loaded>
    </Card>
  );
}
