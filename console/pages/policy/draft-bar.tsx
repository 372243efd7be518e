import { counted } from '../../lib/format.ts';
import { href, navigate } from '../../lib/router.ts';
import { useShortcuts } from '../../lib/shortcuts.ts';
import { Badge, Button, toast } from '../../ui/index.ts';
import { DiffSize } from './diff.tsx';
import { type Drafting, drafts } from './draft.ts';

export function discard(): void {
  const draft = drafts.get();
  drafts.set(undefined);
  toast('The draft is discarded.', { action: { label: 'Restore', run: () => drafts.set(draft) } });
}

export function Validity({ check: { data, error, stale } }: Pick<Drafting, 'check'>) {
  if (error) return <Badge tone="warning">Not checked</Badge>;
  if (!data || stale) return <Badge>Checking</Badge>;
  return data.valid ? (
    <Badge tone="good">Valid</Badge>
  ) : (
    <Badge tone="danger">{counted(data.problems.length, 'problem')}</Badge>
  );
}

export function DraftBar({ draft, check }: Drafting) {
  const review = (): void => navigate(href(['policy', 'review']));
  useShortcuts('Policy', [draft !== undefined && { keys: 'mod+s', label: 'Review the draft', run: review }]);
  if (!draft) return null;
  return (
    <section className="draft-bar" aria-label="Draft">
      <b>Draft</b>
      <DiffSize before={draft.baseText} after={draft.text} />
      <span className="grow">
        <Validity check={check} />
      </span>
      <Button variant="ghost" onClick={discard}>
        Discard
      </Button>
      <Button variant="primary" keys="mod+s" onClick={review}>
        Review
      </Button>
    </section>
  );
}
