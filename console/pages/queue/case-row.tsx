import { usePrincipal } from '../../api/session.ts';
import { words } from '../../lib/format.ts';
import { trackName } from '../../ui/door.tsx';
import { Badge, Status, Text, Time } from '../../ui/index.ts';
import { BenchRow } from '../../ui/workbench.tsx';
import type { Case } from './terms.tsx';

const TONES = { urgent: 'danger', high: 'serious', low: 'neutral' } as const;

export function CaseStatus({ of: { status, priority } }: { readonly of: Case }) {
  if (status !== 'pending') return <Status value={status} tone={status === 'penalized' ? 'serious' : undefined} />;
  return priority !== 'normal' && <Badge tone={TONES[priority]}>{words(priority)}</Badge>;
}

/** Why it opened, and the signal that weighed most. */
function gistOf({ reason, snapshot }: Case): string {
  const [weightiest] = snapshot.signals.toSorted((a, b) => b.points - a.points);
  return weightiest && weightiest.points > 0 ? `${reason} · ${weightiest.type}` : reason;
}

export function CaseRow({ of }: { readonly of: Case }) {
  const { name } = usePrincipal();
  const { subject, score, track, claim, decision, openedAt } = of;
  return (
    <BenchRow
      title={
        <Text mono line>
          {subject}
        </Text>
      }
      aside={<Time at={decision?.at ?? openedAt} />}
      summary={<Text line>{decision?.reason ?? gistOf(of)}</Text>}
    >
      <CaseStatus of={of} />
      {decision ? <Text line>{`by ${decision.actor}`}</Text> : <span>Score {score}</span>}
      {track !== 'default' && <Text line>{`on ${trackName(track)}`}</Text>}
      {claim && (
        <Badge tone={claim.actor === name ? 'accent' : 'warning'} icon="lock">
          <Text line>{claim.actor === name ? 'You' : claim.actor}</Text>
        </Badge>
      )}
    </BenchRow>
  );
}
