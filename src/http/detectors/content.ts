import type { Mode } from '../../core/mode.ts';
import { initiatorOf } from '../initiator.ts';
import { createInspector } from '../inspector/inspector.ts';
import type { InspectorPolicy } from '../inspector/settings.ts';
import type { HttpDetector } from '../visit.ts';
import { attackFinding, isRepeat } from './attack.ts';
import { requestEvidence } from './request-evidence.ts';

function placeInWords(place: string): string {
  if (place === 'header:user-agent') return 'user agent';
  return place.startsWith('query:') ? `query parameter "${place.slice('query:'.length)}"` : place;
}

/** Turns what the inspector finds into one signal a request for each mode: that of the worst finding. */
export function contentDetector({ scoring: rules, except, urlBytes: maxLength }: InspectorPolicy): HttpDetector {
  const off = [...rules].filter(([, { mode }]) => mode === 'off').map(([name]) => name);
  const inspector = createInspector({ off, except, maxLength });
  return {
    onRequest(visit) {
      const { findings } = inspector.inspect(visit.request);
      if (findings.length === 0) return;
      // No page or link can choose the user agent, so a scanner's name outranks a URL that it might have been lured to.
      const chosen = findings.filter(({ place, severity }) => place === 'header:user-agent' && severity === 'hard');
      const modesTaken = new Set<Mode>();
      for (const finding of [...chosen, ...findings]) {
        const { rule: detector, severity, place, excerpt } = finding;
        const rule = rules.get(detector);
        if (!rule || modesTaken.has(rule.mode)) continue;
        modesTaken.add(rule.mode);
        const reason = `${excerpt} in the ${placeInWords(place)}`;
        const initiator = chosen.includes(finding) ? 'client' : initiatorOf(visit.request);
        if (severity === 'hard') {
          visit.find(
            attackFinding(
              visit,
              { detector, points: rule.hardPoints, reason, evidence: { place, excerpt } },
              initiator,
            ),
          );
        } else if (!isRepeat(visit, `${detector} ${reason}`)) {
          const evidence = { ...requestEvidence(visit.request), place, excerpt };
          // A page can embed any number of odd URLs, and its reader has done nothing.
          const atMost = initiator === 'client' ? null : initiator === 'link' ? 'challenge' : 'none';
          visit.find({ type: detector, detector, points: rule.softPoints, reason, evidence, atMost });
        }
      }
    },
  };
}
