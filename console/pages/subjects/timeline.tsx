import { usePaged } from '../../api/hooks.ts';
import { EntryGist, reasonOf } from '../../ui/entry.tsx';
import { Card, Empty, Evidence, Loaded, Text, Time, Track, trackName, useFilter } from '../../ui/index.ts';
import { RELOAD } from './reload.ts';

const KINDS = [
  ['', 'All entries'],
  ['signal', 'Signals'],
  ['verdict', 'Verdicts'],
  ['state', 'State changes'],
  ['release', 'Releases'],
  ['clear', 'Clears'],
  ['void', 'Undoings'],
] as const;

export function Timeline({ subject, tracks }: { readonly subject: string; readonly tracks: readonly string[] }) {
  const [track, trackFilter] = useFilter('on', 'Track', [
    ['', 'All doors'],
    ...tracks.map((each) => [each, trackName(each)] as const),
  ]);
  const [kind, kindFilter] = useFilter('kind', 'Kind of entry', KINDS);
  const timeline = usePaged(
    'GET /subjects/{subject}/timeline',
    { params: { subject }, query: { track, kind, limit: 25 } },
    RELOAD,
  );
  const empty = (
    <Empty icon="history" title={track || kind ? 'No entry matches' : 'Nothing is recorded'}>
      Signals and decisions from every door appear here, the newest first.
    </Empty>
  );
  return (
    <Card
      title="Timeline"
      flush
      actions={
        <>
          {tracks.length > 1 && trackFilter}
          {kindFilter}
        </>
      }
    >
      <Loaded from={timeline} empty={empty}>
        {(entries) => (
          <ol className="timeline">
            {entries.map((entry) => (
              <li key={entry.seq} className={entry.voided ? 'voided' : undefined}>
                <Track name={entry.track} iconOnly />
                <div>
                  <div className="row spread">
                    <EntryGist entry={entry} />
                    <small>
                      <Time at={entry.at} />
                    </small>
                  </div>
                  {reasonOf(entry) && (
                    <p className="muted">
                      <Text>{reasonOf(entry)}</Text>
                    </p>
                  )}
                  {'evidence' in entry && <Evidence value={entry.evidence} />}
                </div>
              </li>
            ))}
          </ol>
        )}
      </Loaded>
    </Card>
  );
}
