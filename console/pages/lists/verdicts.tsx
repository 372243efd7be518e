import { useState } from 'react';
import { usePaged } from '../../api/hooks.ts';
import { useMay } from '../../api/session.ts';
import type { Item } from '../../api/types.ts';
import { deciderOf } from '../../ui/entry.tsx';
import { Button, Card, Empty, PagedTable, Status, SubjectLink, Text, Time, Track, useFilter } from '../../ui/index.ts';
import { ReleaseDialog } from '../subjects/dialogs.tsx';

const OUTCOMES = [
  ['', 'Any verdict'],
  ['ban', 'Bans'],
  ['challenge', 'Challenges'],
] as const;
const SOURCES = [
  ['', 'Any source'],
  ['manual', 'A person'],
  ['rule', 'A rule'],
  ['fatal', 'A fatal signal'],
  ['points', 'Points'],
  ['reputation', 'Reputation'],
] as const;

/** A rule's verdict gives the rules' own terms first, which are the same on every row. */
function causesOf({ reasons, rules }: Item<'GET /verdicts'>): readonly string[] {
  const causes = reasons.filter((reason) => !rules.some((rule) => reason.startsWith(`${rule}: `)));
  return causes.length > 0 ? causes : reasons;
}

export function Verdicts() {
  const [outcome, outcomeFilter] = useFilter('outcome', 'Verdict', OUTCOMES);
  const [source, sourceFilter] = useFilter('source', 'Source', SOURCES);
  const verdicts = usePaged('GET /verdicts', { query: { outcome, source } });
  const [releasing, setReleasing] = useState<Item<'GET /verdicts'>>();
  const mayRelease = useMay('moderator');
  const empty = (
    <Empty icon="check" title={outcome || source ? 'No verdict matches' : 'Nobody is banned or challenged'}>
      Verdicts are listed for as long as they are in force.
    </Empty>
  );
  return (
    <>
      <div className="filters">
        {outcomeFilter}
        {sourceFilter}
      </div>
      <Card flush>
        <PagedTable
          label="Bans and challenges"
          from={verdicts}
          empty={empty}
          rowKey={({ track, subject }) => `${track} ${subject}`}
          columns={[
            {
              title: 'Subject',
              kind: 'main',
              cell: ({ subject, track }) => (
                <span className="gist">
                  <Track name={track} iconOnly />
                  <SubjectLink subject={subject} track={track} />
                </span>
              ),
            },
            { title: 'Verdict', kind: 'status', cell: (row) => <Status value={row.outcome} /> },
            {
              title: 'Why',
              kind: 'wide',
              cell: (row) => (
                <span className="lines">
                  <Text line>{causesOf(row).join('; ')}</Text>
                  <small>
                    <Text line>{`By ${deciderOf(row)}`}</Text>
                  </small>
                </span>
              ),
            },
            { title: 'Began', cell: ({ at }) => <Time at={at} /> },
            { title: 'Ends', cell: ({ expiresAt }) => (expiresAt === null ? 'Never' : <Time at={expiresAt} />) },
            mayRelease && {
              title: 'Actions',
              kind: 'actions',
              cell: (row) => (
                <Button small onClick={() => setReleasing(row)}>
                  Release
                </Button>
              ),
            },
          ]}
        />
      </Card>
      {releasing && (
        <ReleaseDialog
          subject={releasing.subject}
          track={releasing.track}
          tracks={[releasing.track]}
          onClose={() => setReleasing(undefined)}
        />
      )}
    </>
  );
}
