import './policy.css';
import { useEffect } from 'react';
import { useQuery } from '../../api/hooks.ts';
import { useMay } from '../../api/session.ts';
import { href, usePlace } from '../../lib/router.ts';
import { NotFound } from '../../shell/not-found.tsx';
import { Badge, Loaded, Page, Tabs, Text, Time } from '../../ui/index.ts';
import { useDrafting } from './draft.ts';
import { DraftBar } from './draft-bar.tsx';
import { EditorView } from './editor-view.tsx';
import { History } from './history.tsx';
import { Modes } from './modes.tsx';
import { Notices } from './notices.tsx';
import { Review } from './review.tsx';
import type { Current } from './types.ts';

const VIEWS = { modes: 'Modes', editor: 'Editor', review: 'Review and apply', history: 'History' };

interface ViewsProps {
  readonly current: Current;
  readonly mayEdit: boolean;
  readonly view: string;
  readonly id: string | undefined;
}

function Views({ current, mayEdit, view, id }: ViewsProps) {
  const drafting = useDrafting(current, mayEdit, view === 'editor');
  return (
    <>
      <Notices {...drafting} />
      {view === 'modes' && <Modes {...drafting} />}
      {view === 'editor' && <EditorView {...drafting} />}
      {view === 'review' && <Review {...drafting} />}
      {view === 'history' && <History {...drafting} id={id} />}
      {(view === 'modes' || view === 'editor') && <DraftBar {...drafting} />}
    </>
  );
}

function InForce({ of: { version, at, actor } }: { readonly of: Current }) {
  if (at === null) return 'The defaults are in force.';
  return (
    <>
      Version {version} is in force, saved <Time at={at} /> {actor && <Text>{`by ${actor}`}</Text>}
    </>
  );
}

export default function Policy() {
  const [, view = 'modes', id] = usePlace().segments;
  const policy = useQuery('GET /policy', {}, { every: 15_000 });
  const mayEdit = useMay('admin') && !policy.data?.readOnly;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the draft's bar leads to another view from far down.
  useEffect(() => void scrollTo(0, 0), [view]);
  if (!Object.hasOwn(VIEWS, view)) return <NotFound />;
  const tabs = Object.entries(VIEWS)
    .filter(([path]) => mayEdit || path !== 'review')
    .map(([path, label]) => ({ label, href: href(['policy', path]), current: path === view }));
  return (
    <Page
      title="Policy"
      actions={
        policy.data && (
          <>
            <span className="muted">
              <InForce of={policy.data} />
            </span>
            {!mayEdit && <Badge icon="lock">Read-only</Badge>}
          </>
        )
      }
    >
      <Tabs label="Policy" tabs={tabs} />
      <Loaded from={policy}>{(current) => <Views {...{ current, mayEdit, view, id }} />}</Loaded>
    </Page>
  );
}
