import { useState } from 'react';
import { useAction } from '../../api/hooks.ts';
import { useMay } from '../../api/session.ts';
import { useShortcuts } from '../../lib/shortcuts.ts';
import type { Standing } from '../../lib/standings.ts';
import { Button, Menu } from '../../ui/index.ts';
import { EraseDialog, exportSubject } from '../privacy/subject-rights.tsx';
import { BanDialog, CaseDialog, ClearDialog, ReleaseDialog, StatementLinkDialog } from './dialogs.tsx';

interface ActionsProps {
  /** On the track in view. */
  readonly standing: Standing;
  readonly standings: readonly Standing[];
}

export function Actions({ standing, standings }: ActionsProps) {
  const { subject } = standing;
  const [mayDecide, isAdmin] = [useMay('moderator'), useMay('admin')];
  const [open, setOpen] = useState<'ban' | 'release' | 'clear' | 'case' | 'link' | 'erase'>();
  const exporting = useAction((format: 'json' | 'csv') => exportSubject(subject, format), { changes: false });
  const judged = standings.filter(({ verdict }) => verdict);
  const tracks = standings.map(({ track }) => track);
  const about = { subject, track: standing.track, tracks, onClose: () => setOpen(undefined) };

  useShortcuts('Subject', [
    mayDecide && { keys: 'b', label: 'Ban', run: () => setOpen('ban') },
    mayDecide && judged.length > 0 && { keys: 'r', label: 'Release', run: () => setOpen('release') },
    mayDecide && { keys: 'c', label: 'Clear', run: () => setOpen('clear') },
    mayDecide && { keys: 'o', label: 'Open a case', run: () => setOpen('case') },
  ]);
  if (!mayDecide) return null;
  return (
    <>
      {judged.length > 0 && (
        <Button icon="unlock" onClick={() => setOpen('release')}>
          Release
        </Button>
      )}
      <Button icon="undo" onClick={() => setOpen('clear')}>
        Clear
      </Button>
      <Button icon="ban" onClick={() => setOpen('ban')}>
        Ban
      </Button>
      <Menu
        label="More actions"
        items={[
          { label: 'Open a case', icon: 'inbox', run: () => setOpen('case') },
          { label: 'Statement link', icon: 'link', run: () => setOpen('link') },
          isAdmin && { label: 'Export as JSON', icon: 'download', run: () => exporting.run('json') },
          isAdmin && { label: 'Export as CSV', icon: 'download', run: () => exporting.run('csv') },
          isAdmin && { label: 'Erase', icon: 'trash', danger: true, run: () => setOpen('erase') },
        ]}
      />
      {open === 'ban' && <BanDialog {...about} />}
      {open === 'release' && <ReleaseDialog {...about} tracks={judged.map(({ track }) => track)} />}
      {open === 'clear' && <ClearDialog {...about} />}
      {open === 'case' && <CaseDialog {...about} />}
      {open === 'link' && <StatementLinkDialog {...about} />}
      {open === 'erase' && <EraseDialog {...about} />}
    </>
  );
}
