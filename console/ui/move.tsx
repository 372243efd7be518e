import { StateBadge } from './badge.tsx';
import { Icon } from './icon.tsx';

interface Brief {
  readonly state: string;
  readonly score?: number;
  readonly verdict?: { readonly outcome: string } | null;
}

function Side({ of: { state, score, verdict } }: { readonly of: Brief }) {
  return (
    <span className="nowrap">
      <StateBadge standing={{ state, banned: verdict?.outcome === 'ban' }} /> {score}
      {verdict?.outcome === 'challenge' && <small> challenged</small>}
    </span>
  );
}

/** A standing before and after a change. */
export function Move({ before, after }: { readonly before: Brief; readonly after: Brief }) {
  return (
    <span className="row">
      <Side of={before} />
      <Icon name="right" />
      <span className="unseen">to</span>
      <Side of={after} />
    </span>
  );
}
