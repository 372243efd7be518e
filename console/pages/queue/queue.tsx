import './queue.css';
import { useEffect } from 'react';
import { href, usePlace } from '../../lib/router.ts';
import { NotFound } from '../../shell/not-found.tsx';
import { useWaiting } from '../../shell/summary.ts';
import { Page, Tabs } from '../../ui/index.ts';
import { Appeals } from './appeals.tsx';
import { DecidedCases } from './decided.tsx';
import { HeldBar } from './held-bar.tsx';
import { sendHeld } from './held-decision.ts';
import { PendingCases } from './pending.tsx';
import { Undo } from './undo.tsx';

export default function Queue() {
  const [, view = 'cases', id] = usePlace().segments;
  const waiting = useWaiting();
  useEffect(() => sendHeld, []);
  const views = [
    { path: 'cases', label: 'Pending', count: waiting?.cases, content: <PendingCases id={id} /> },
    { path: 'appeals', label: 'Appeals', count: waiting?.appeals, content: <Appeals id={id} /> },
    { path: 'decided', label: 'Decided', content: <DecidedCases id={id} /> },
    { path: 'undo', label: 'Undo', content: <Undo /> },
  ];
  const shown = views.find(({ path }) => path === view);
  if (!shown) return <NotFound />;
  return (
    <Page title="Review queue">
      <Tabs
        label="Review queue"
        tabs={views.map((each) => ({ ...each, href: href(['queue', each.path]), current: each === shown }))}
      />
      {shown.content}
      <HeldBar />
    </Page>
  );
}
