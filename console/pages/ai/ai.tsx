import './ai.css';
import { href, usePlace } from '../../lib/router.ts';
import { NotFound } from '../../shell/not-found.tsx';
import { Page, Tabs } from '../../ui/index.ts';
import { Approvals } from './approvals.tsx';
import { Audit } from './audit.tsx';
import { useApprovalCount } from './count.tsx';
import { Figures } from './figures.tsx';
import { Firewall } from './firewall.tsx';
import { Playground } from './playground.tsx';

export default function Ai() {
  const [, view = 'approvals', id] = usePlace().segments;
  const views = [
    { path: 'approvals', label: 'Approvals', count: useApprovalCount('pending'), content: <Approvals id={id} /> },
    { path: 'audit', label: 'Audit', content: <Audit id={id} /> },
    { path: 'firewall', label: 'Firewall', content: <Firewall /> },
    { path: 'figures', label: 'Figures', content: <Figures /> },
    { path: 'playground', label: 'Playground', content: <Playground /> },
  ];
  const shown = views.find(({ path }) => path === view);
  if (!shown) return <NotFound />;
  return (
    <Page title="AI">
      <Tabs
        label="AI"
        tabs={views.map((each) => ({ ...each, href: href(['ai', each.path]), current: each === shown }))}
      />
      {shown.content}
    </Page>
  );
}
