import { useState } from 'react';
import { api } from '../../api/client.ts';
import { counted } from '../../lib/format.ts';
import { href, navigate } from '../../lib/router.ts';
import { Button, Card, Empty, Failure, Form, Input, Notice, toast } from '../../ui/index.ts';
import { Backtest, Outlook, useBacktest } from './backtest.tsx';
import { Diff, DiffSize } from './diff.tsx';
import { type Draft, type Drafting, drafts } from './draft.ts';
import { discard, Validity } from './draft-bar.tsx';

function DraftReview({ draft, current, check, isBehind }: Drafting & { readonly draft: Draft }) {
  const isReady = check.data?.valid === true && !check.stale && !isBehind;
  const backtest = useBacktest(draft.text, current.version, isReady);
  const [note, setNote] = useState('');
  const texts = { before: current.text, after: draft.text };
  async function apply(): Promise<void> {
    const body = { text: draft.text, base: draft.base, note: note.trim() || undefined };
    const { version } = await api('PUT /policy', { body });
    drafts.set(undefined);
    toast(`Version ${version} is in force.`);
    navigate(href(['policy', 'history', version]));
  }
  return (
    <>
      <div className="split">
        <Card flush title={`Changes to version ${current.version}`} actions={<DiffSize {...texts} />}>
          <Diff {...texts} />
        </Card>
        <Card title="Apply" actions={<Validity check={check} />}>
          <Form
            // A conflict's message goes once the conflict is resolved.
            key={draft.base}
            onSubmit={apply}
            footer={(busy) => (
              <div className="row">
                <Button type="submit" variant={backtest.data ? 'primary' : undefined} busy={busy} disabled={!isReady}>
                  {backtest.data || !isReady ? 'Apply' : 'Apply without the backtest'}
                </Button>
                <Button variant="ghost" onClick={discard}>
                  Discard
                </Button>
              </div>
            )}
          >
            {backtest.data && <Outlook of={backtest.data} />}
            <Input
              name="note"
              label="Note"
              value={note}
              onChange={({ target }) => setNote(target.value)}
              placeholder="Why, for the history"
              maxLength={1000}
              hint="Every process takes up the new version. You can roll it back."
            />
          </Form>
        </Card>
      </div>
      {check.error && <Failure error={check.error} retry={check.reload} />}
      {check.data?.valid === false && (
        <Notice tone="danger">
          The draft has {counted(check.data.problems.length, 'problem')}.{' '}
          <a href={href(['policy', 'editor'])}>Open the editor</a>.
        </Notice>
      )}
      {isReady && (
        <>
          <h2>Backtest: if this had always been the policy</h2>
          <Backtest from={backtest} />
        </>
      )}
    </>
  );
}

export function Review(drafting: Drafting) {
  if (drafting.draft) return <DraftReview {...drafting} draft={drafting.draft} />;
  return (
    <Card>
      <Empty icon="sliders" title="There is no draft">
        Switch a mode or edit the text. The diff and a backtest appear here before anything is applied.
      </Empty>
    </Card>
  );
}
