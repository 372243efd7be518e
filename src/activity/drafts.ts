import { type Address, readAddress } from '../core/address.ts';
import { messageOf } from '../core/errors.ts';
import { type Evidence, NO_EVIDENCE, parseEvidence } from '../core/evidence.ts';
import { parseReason } from '../core/input.ts';
import { modeOf, type Track } from '../core/track.ts';
import { printable, quoted } from '../text/printable.ts';
import { contextOf, type FootprintContext } from './context/context.ts';
import { type ActivityEvent, type ActivityParts, type DraftFootprint, type Skip, skip } from './event.ts';
import { inTime, markerOf, parsePoints } from './host-code.ts';
import { firstAt, idOf, recordAt, subjectOf, timeOf, valueAt } from './payload.ts';
import type { ActivityRule } from './rules/compile.ts';
import { compares, holds } from './rules/conditions.ts';

/** What one rule makes of one event, before the store has been asked. */
export interface Draft {
  readonly event: ActivityEvent;
  readonly rule: ActivityRule;
  readonly subject: string;
  readonly track: Track;
  readonly monitored: boolean;
  readonly actor: string | undefined;
  readonly object: string | undefined;
  readonly joinedAt: number | undefined;
  readonly isExempt: boolean;
  readonly points: number;
  readonly reason: string | null;
  readonly attributes: Evidence;
  readonly context: FootprintContext | undefined;
}

export type Drafted = Draft | Skip;
export const isDraft = (drafted: Drafted): drafted is Draft => 'rule' in drafted;

const LONGEST_OBJECT = 256;
const CONTEXT_BYTES = 8192;

const failure = (why: Skip['why'], what: string, cause: unknown): Skip =>
  skip(why, `${what} failed: ${printable(messageOf(cause), 500)}`);

function begin({ engine, policy }: ActivityParts, event: ActivityEvent, rule: ActivityRule): Drafted {
  const { payload, request, device } = event;
  const subject = subjectOf(valueAt(payload, rule.subject), rule.subjectType);
  const track = engine.trackFor(subject ?? '', rule.track);
  const mode = modeOf(track, rule.name);
  if (mode === 'off') return skip('no_rule', `The rule ${rule.name} is off.`);
  const unmet = (): Skip => skip('condition', `A condition of the rule ${rule.name} does not hold.`);
  if (rule.ifRobot && request?.robot === undefined) return unmet();
  // A comparison with a missing subject fails too, but that is a fault to be told of.
  const conditions = subject ? rule.when : rule.when.filter((condition) => !compares(condition, rule.subject));
  if (!conditions.every((condition) => holds(condition, payload))) return unmet();
  if (!subject) return skip('no_subject', `The rule ${rule.name} found no subject at ${quoted(rule.subject)}.`);

  const object = rule.object === undefined ? undefined : idOf(valueAt(payload, rule.object));
  const needsObject = rule.object !== undefined && !rule.mayLackObject;
  if (object === undefined ? needsObject : object.length > LONGEST_OBJECT)
    return skip('no_object', `The rule ${rule.name} found no id at ${quoted(rule.object)}.`);
  const actor = subjectOf(firstAt(payload, rule.actor), rule.subjectType);
  if (rule.ifRobot && actor !== subject) return unmet();
  const user = recordAt(payload, rule.subject);
  return {
    event,
    rule,
    subject,
    track,
    monitored: mode === 'monitor',
    actor,
    object,
    joinedAt: timeOf(firstAt(user, ['joinedAt', 'joined_at'])),
    isExempt: policy.exemptIf.some((path) => valueAt(user, path) === true),
    points: rule.points ?? 0,
    reason: parseReason(rule.reason),
    attributes: NO_EVIDENCE,
    context: actor === subject ? contextOf({ request, device, user }, policy.context) : undefined,
  };
}

export const rulesOn = ({ byEvent }: ActivityParts['policy'], event: string): readonly ActivityRule[] | undefined =>
  byEvent.get(event.replace(/^\\/, '')) ?? byEvent.get(event);

/** Reads the payload at once, since the host may change its objects as soon as it has emitted. */
export function beginDrafts(parts: ActivityParts, event: ActivityEvent): Drafted[] {
  const rules = rulesOn(parts.policy, event.name);
  if (!rules) return [skip('no_rule', `No rule is on ${quoted(event.name)}.`)];
  return rules.map((rule) => {
    try {
      return begin(parts, event, rule);
    } catch (cause) {
      return failure('invalid_event', `Reading the payload for the rule ${rule.name}`, cause);
    }
  });
}

async function markedPoints({ code }: ActivityParts, { event, rule, subject, points }: Draft): Promise<number> {
  if (rule.marker === undefined || rule.reverses) return points;
  const marker = markerOf(rule, code);
  if (!marker) throw new Error("This process lacks the app's function.");
  return parsePoints(await inTime(marker({ event: event.name, payload: event.payload, subject, at: event.at })));
}

async function hooked({ engine, code }: ActivityParts, draft: Draft): Promise<Drafted> {
  const { event, rule, subject, points, reason, context } = draft;
  const about = { event: event.name, payload: event.payload, at: event.at, subject, rule: rule.name };
  const footprint: DraftFootprint = { ...about, points, reason, attributes: {}, context: context && { ...context } };
  if ((await inTime(code.beforeStore?.(footprint))) === false) return skip('vetoed', 'beforeStore dropped it.');
  return {
    ...draft,
    points: parsePoints(footprint.points),
    reason: parseReason(footprint.reason),
    attributes: parseEvidence(footprint.attributes, 'attributes', engine.policy.evidenceBytes),
    context: footprint.context && parseEvidence(footprint.context, 'context', CONTEXT_BYTES),
  };
}

/** Asks the host's functions. It never rejects. */
export async function finishDraft(parts: ActivityParts, begun: Drafted): Promise<Drafted> {
  if (!isDraft(begun)) return begun;
  const { rule, subject } = begun;
  const { code } = parts;
  let asking: [Skip['why'], string] = ['hook_failed', 'exempt'];
  try {
    const isExempt = begun.isExempt || (code.exempt && (await inTime(code.exempt(subject, 'footprints'))) === true);
    // A refund is still owed to somebody who has become exempt since.
    if (isExempt && rule.reverses) return { ...begun, isExempt, context: undefined };
    if (isExempt) return skip('exempt', 'The subject is exempt.');
    asking = ['marker_failed', `The marker ${printable(rule.marker ?? '')}`];
    const draft = { ...begun, points: await markedPoints(parts, begun) };
    asking = ['hook_failed', 'beforeStore'];
    return code.beforeStore ? await hooked(parts, draft) : draft;
  } catch (cause) {
    return failure(asking[0], `${asking[1]}, for the rule ${rule.name},`, cause);
  }
}

export function addressOfDraft({ context }: Draft): Address | undefined {
  return typeof context?.address === 'string' ? readAddress(context.address) : undefined;
}
