import { useState } from 'react';
import { useMay } from '../../api/session.ts';
import { href, usePlace } from '../../lib/router.ts';
import { NotFound } from '../../shell/not-found.tsx';
import { Button, Page, Tabs } from '../../ui/index.ts';
import { BanDialog } from '../subjects/dialogs.tsx';
import { AddEntryDialog, Entries, PolicyEntries } from './entries.tsx';
import { Verdicts } from './verdicts.tsx';

export default function Lists() {
  const [, list] = usePlace().segments;
  const [isAdding, setAdding] = useState(false);
  const mayAdd = useMay(list ? 'admin' : 'moderator');
  if (list !== undefined && list !== 'allow' && list !== 'deny') return <NotFound />;
  const onClose = (): void => setAdding(false);
  return (
    <Page
      title="Lists and bans"
      description="Who is kept out now, and the addresses that are always let in or refused."
      actions={
        mayAdd && (
          <Button variant="primary" icon="plus" onClick={() => setAdding(true)}>
            {list ? `Add to the ${list} list` : 'Ban a subject'}
          </Button>
        )
      }
    >
      <Tabs
        label="Lists"
        tabs={[
          { label: 'Bans and challenges', href: href(['lists']), current: !list },
          { label: 'Allow list', href: href(['lists', 'allow']), current: list === 'allow' },
          { label: 'Deny list', href: href(['lists', 'deny']), current: list === 'deny' },
        ]}
      />
      {list ? (
        <div key={list} className="stack">
          <Entries list={list} />
          <PolicyEntries list={list} />
        </div>
      ) : (
        <Verdicts />
      )}
      {isAdding && (list ? <AddEntryDialog list={list} onClose={onClose} /> : <BanDialog onClose={onClose} />)}
    </Page>
  );
}
