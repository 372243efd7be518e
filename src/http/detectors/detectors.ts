import { parseDuration } from '../../core/duration.ts';
import type { HttpPolicy } from '../policy/compile.ts';
import type { HttpDetector } from '../visit.ts';
import { contentDetector } from './content.ts';
import { notFoundDetector } from './not-found.ts';
import { probeDetector } from './probes.ts';
import { trapDetector } from './traps.ts';
import { velocityDetector } from './velocity.ts';

/** The policy's detectors. Those that are off are left out only to save their cost; the engine is what applies modes. */
export function createDetectors({ detectors, inspector }: HttpPolicy): HttpDetector[] {
  const { probe, trap, not_found: notFound, velocity } = detectors;
  const all = [
    contentDetector(inspector),
    trap.mode !== 'off' && trapDetector(trap),
    probe.mode !== 'off' && probeDetector(probe),
    notFound.mode !== 'off' && notFoundDetector({ ...notFound, within: parseDuration(notFound.within, 'within') }),
    velocity.mode !== 'off' && velocityDetector({ ...velocity, within: parseDuration(velocity.within, 'within') }),
  ];
  return all.filter((detector) => detector !== false);
}
