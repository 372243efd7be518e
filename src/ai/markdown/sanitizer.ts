import { chain, type Stage } from '../../text/stage.ts';
import { readOpeningAngle } from './angles.ts';
import { cutTag } from './cut-tags.ts';
import { fullEscapeStage } from './full-escape.ts';
import { Lines } from './lines.ts';
import { type Count, Scan } from './scan.ts';
import type { MarkupPolicy } from './settings.ts';

/**
 * Makes one streamed answer safe to render as markdown. `count` is called for each thing that is changed. `rewriting`
 * reads the text once tags are dropped, and what it writes is judged, because a mask can complete a link.
 */
export function markupStage(policy: MarkupPolicy, count: Count, rewriting: readonly Stage[] = []): Stage {
  const stages: Stage[] = [];
  // Dropping a tag joins its neighbours into something new, so that is a pass of its own before the one that judges.
  if (policy.html === 'allowlist') stages.push(new Lines(new Scan({ ...policy, links: 'keep' }, count), cutTag));
  stages.push(...rewriting);
  if (policy.html === 'full') stages.push(fullEscapeStage(count));
  if (policy.links !== 'keep' || policy.html === 'escape' || policy.html === 'allowlist') {
    stages.push(new Lines(new Scan(policy, count), readOpeningAngle));
  }
  return chain(stages);
}
