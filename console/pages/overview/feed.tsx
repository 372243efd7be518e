import { useState } from 'react';
import { useQuery } from '../../api/hooks.ts';
import { useShortcuts } from '../../lib/shortcuts.ts';
import { EntryGist } from '../../ui/entry.tsx';
import { Badge, Button, Card, Empty, Loaded, SubjectLink, Time, Track } from '../../ui/index.ts';

export function Feed() {
  const [isPaused, setPaused] = useState(false);
  // Rows must not move from under a pointer that is about to press one.
  const [isPointed, setPointed] = useState(false);
  const isLive = !isPaused && !isPointed;
  const feed = useQuery('GET /feed', { query: { limit: 15 } }, { every: 2000, enabled: isLive });
  useShortcuts('Overview', [{ keys: 'p', label: 'Pause or resume the feed', run: () => setPaused(!isPaused) }]);
  return (
    <Card
      title="Live feed"
      flush
      actions={
        <>
          {!feed.error && <Badge tone={isLive ? 'good' : 'neutral'}>{isLive ? 'Live' : 'Paused'}</Badge>}
          <Button small icon={isPaused ? 'play' : 'pause'} onClick={() => setPaused(!isPaused)}>
            {isPaused ? 'Resume' : 'Pause'}
          </Button>
        </>
      }
    >
      <Loaded from={feed}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty icon="pulse" title="All quiet">
              Signals and decisions appear here as they are written. Clean traffic writes nothing.
            </Empty>
          ) : (
            <ol className="rows feed" onPointerEnter={() => setPointed(true)} onPointerLeave={() => setPointed(false)}>
              {items.map((entry) => (
                <li key={entry.seq}>
                  <span className="gist">
                    <Track name={entry.track} iconOnly />
                    <SubjectLink subject={entry.subject} track={entry.track} />
                    <small>
                      <Time at={entry.at} />
                    </small>
                  </span>
                  <EntryGist entry={entry} />
                </li>
              ))}
            </ol>
          )
        }
      </Loaded>
    </Card>
  );
}
