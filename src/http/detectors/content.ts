import type { Mode } from '../../core/mode.ts';
import type { Initiator } from '../initiator.ts';
import { inspectorOf } from '../inspector/from-policy.ts';
import type { Finding, Inspection } from '../inspector/inspection.ts';
import { chooserOf, isCarriedAlong, placeInWords } from '../inspector/places.ts';
import { formatOf } from '../inspector/read/body.ts';
import type { InspectorPolicy, RuleScoring } from '../inspector/settings.ts';
import { type HttpRequest, headerOf } from '../request.ts';
import type { HttpDetector, Visit } from '../visit.ts';
import { attackFinding, isRepeat } from './attack.ts';
import { requestEvidence } from './request-evidence.ts';

interface Chosen extends Finding {
  readonly chooser: Initiator;
}

const BLAME: Readonly<Record<Initiator, number>> = { client: 2, link: 1, page: 0 };
// A page can embed any number of odd URLs, and its reader has done nothing.
const MOST_FOR_SOFT = { client: null, link: 'challenge', page: 'none' } as const;

/** Turns what the inspector finds into one signal a request for each mode: that of the worst finding. */
export function contentDetector(policy: InspectorPolicy): HttpDetector {
  const inspector = inspectorOf(policy);
  /** The modes that have had their signal, so that a soft finding in the body does not add a second. */
  const signalled = new WeakMap<HttpRequest, ReadonlySet<Mode>>();

  function wantsBody({ headers }: HttpRequest): boolean {
    return policy.bodyBytes > 0 && formatOf(headerOf(headers, 'content-type')) !== undefined;
  }

  function report(visit: Visit, { findings, uninspected }: Inspection, earlier?: ReadonlySet<Mode>): void {
    if (uninspected.length > 0) noteUninspected(visit, uninspected);
    if (findings.length === 0) return;
    const { request } = visit;
    const modesTaken = new Set<Mode>();
    const modesSignalled = new Set<Mode>();
    const chosen = findings.map((finding) => ({ ...finding, chooser: chooserOf(finding.place, request) }));
    for (const finding of chosen.sort((a, b) => weightOf(b) - weightOf(a))) {
      const scoring = policy.scoring.get(finding.rule);
      if (!scoring || modesTaken.has(scoring.mode)) continue;
      modesTaken.add(scoring.mode);
      if (finding.severity === 'soft' && earlier?.has(scoring.mode)) continue;
      // What a browser carries along must not excuse the body that comes with it.
      if (!isCarriedAlong(finding.place)) modesSignalled.add(scoring.mode);
      signal(visit, finding, scoring);
    }
    signalled.set(request, modesSignalled);
  }

  return {
    onRequest(visit) {
      const { request } = visit;
      report(visit, inspector.inspect(request));
      if (announcesBody(request) && !wantsBody(request))
        noteUninspected(visit, [policy.bodyBytes > 0 ? 'body:type' : 'body:limit']);
    },
    wantsBody,
    onBody: (visit, body) => report(visit, inspector.inspectBody(visit.request, body), signalled.get(visit.request)),
  };
}

/** A scanner's name outranks a URL that it might have been lured to, and that outranks a cookie. */
function weightOf({ severity, chooser, place }: Chosen): number {
  const byPlace = place === 'header:user-agent' && severity === 'hard' ? 2 : isCarriedAlong(place) ? 0 : 1;
  return (severity === 'hard' ? 100 : 0) + BLAME[chooser] * 10 + byPlace;
}

function signal(
  visit: Visit,
  { rule: detector, severity, place, excerpt, chooser }: Chosen,
  scoring: RuleScoring,
): void {
  const reason = `${excerpt} in the ${placeInWords(place)}`;
  // A cookie may hold a time or a counter, and is the same cookie all the same.
  const identity = isCarriedAlong(place) ? place : reason;
  if (severity === 'hard') {
    const attack = { detector, points: scoring.hardPoints, reason, identity, evidence: { place, excerpt } };
    visit.find(attackFinding(visit, attack, chooser));
  } else if (!isRepeat(visit, `${detector} ${identity}`)) {
    const evidence = { ...requestEvidence(visit.request), place, excerpt };
    const atMost = MOST_FOR_SOFT[chooser];
    visit.find({ type: detector, detector, points: scoring.softPoints, reason, evidence, atMost });
  }
}

function announcesBody({ headers }: HttpRequest): boolean {
  return headers['transfer-encoding'] !== undefined || (headers['content-length'] ?? '0') !== '0';
}

function noteUninspected(visit: Visit, parts: readonly string[]): void {
  visit.uninspected = [...new Set([...(visit.uninspected ?? []), ...parts])];
}
