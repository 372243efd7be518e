import { useState } from 'react';
import { Button, Dialog, Notice, Text } from '../../ui/index.ts';
import { Diff } from './diff.tsx';
import { type Draft, type Drafting, drafts } from './draft.ts';
import { merged } from './lines.ts';
import type { Current } from './types.ts';

interface ConflictProps {
  readonly current: Current;
  readonly draft: Draft;
}

function Resolution({ current, draft, onClose }: ConflictProps & { onClose(): void }) {
  const both = merged(draft.baseText, draft.text, current.text);
  function goOnWith(text: string): void {
    drafts.set({ ...draft, text, base: current.version, baseText: current.text });
    onClose();
  }
  const advice =
    both === undefined
      ? 'You both changed the same place. Going on with your draft drops these changes, unless you copy them into it.'
      : 'These changes touch none of yours, so the draft can have both.';
  return (
    <Dialog className="wide" title={`What changed since version ${draft.base}`} description={advice} onClose={onClose}>
      <div className="card card-flush">
        <Diff before={draft.baseText} after={current.text} />
      </div>
      <footer className="dialog-foot">
        <Button onClick={() => goOnWith(draft.text)}>Go on with mine alone</Button>
        {both !== undefined && (
          <Button type="submit" variant="primary" onClick={() => goOnWith(both)}>
            Merge into my draft
          </Button>
        )}
      </footer>
    </Dialog>
  );
}

function Conflict({ current, draft }: ConflictProps) {
  const [isOpen, setOpen] = useState(false);
  const resolve = (
    <Button small onClick={() => setOpen(true)}>
      Resolve
    </Button>
  );
  return (
    <div role="alert">
      <Notice tone="warning" action={resolve}>
        <Text>{current.actor ?? 'Somebody'}</Text> saved version {current.version} while you were editing. Your draft is
        kept.
      </Notice>
      {isOpen && <Resolution {...{ current, draft }} onClose={() => setOpen(false)} />}
    </div>
  );
}

export function Notices({ current, mayEdit, draft, isBehind }: Drafting) {
  const { readOnly, lagging, redacted } = current;
  const byRole = `Changing the policy takes the role admin.${redacted ? ' Comments and secrets are left out here.' : ''}`;
  return (
    <>
      {!mayEdit && (
        <Notice icon="lock">
          <Text>{readOnly ? `${readOnly.reason} ${readOnly.remedy}` : byRole}</Text>
        </Notice>
      )}
      {lagging.map(({ process, running, wanted, message }) => (
        <Notice key={process} tone="warning">
          <Text>{`The process ${process} goes by version ${running}${running === wanted ? '' : `, not ${wanted}`}. ${message}`}</Text>
        </Notice>
      ))}
      {draft && isBehind && <Conflict {...{ current, draft }} />}
    </>
  );
}
