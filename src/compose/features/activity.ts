import { Hostnames } from '../../activity/context/hostnames.ts';
import type { ActivityCode, ActivityEvent, ActivityParts } from '../../activity/event.ts';
import { admitPost } from '../../activity/flood-gate.ts';
import { footprintsOf, summaryOf } from '../../activity/footprints.ts';
import { followForgiveness } from '../../activity/forgiveness.ts';
import { checkMarkers, parseActivityCode } from '../../activity/host-code.ts';
import { Intake } from '../../activity/intake.ts';
import { relatedTo } from '../../activity/related.ts';
import type { ActivityPolicy } from '../../activity/settings.ts';
import { Subscriptions } from '../../activity/subscriptions.ts';
import { ACTIVITY_HOLDINGS } from '../../activity/tables.ts';
import { InputError } from '../../core/errors.ts';
import { isRecord, parseCount, parseLabel, parseOptions } from '../../core/input.ts';
import { parseSubject } from '../../core/subject.ts';
import { expectFunction } from '../../engine/policy/host-code.ts';
import { quoted } from '../../text/printable.ts';
import type { ActivityCalls } from './activity-api.ts';
import { isLinkable, seeRequest } from './activity-request.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';

const LONGEST_NAME = 256;
const MOST_LISTED = 1000;

/** What `recordEvents` needs. */
export function activityParts(
  { engine, guard }: Pick<FeatureHost, 'engine' | 'guard'>,
  policy: ActivityPolicy,
  code: ActivityCode = {},
): ActivityParts {
  return { engine, policy, code, isLinkable: (address) => isLinkable(guard, address) };
}

function parsePayload(payload: unknown): ActivityEvent['payload'] {
  if (payload === undefined || payload === null) return {};
  if (isRecord(payload)) return payload;
  throw new InputError('payload', `expected an object, not ${quoted(payload)}.`);
}

function start(host: FeatureHost, code: ActivityCode): Feature {
  const { role, engine, guard } = host;
  let parts: ActivityParts;
  const hostnames = new Hostnames(engine);
  const intake = new Intake(() => parts, hostnames);
  const subscriptions = new Subscriptions();
  engine.addReactor(followForgiveness);

  function eventOf(name: unknown, payload: unknown, options: unknown): ActivityEvent {
    engine.checkOpen();
    const { id, request, peer, device } = parseOptions(options, 'options', ['id', 'request', 'peer', 'device']);
    return {
      name: parseLabel(name, 'event', LONGEST_NAME),
      payload: parsePayload(payload),
      at: engine.now(),
      id: id === undefined ? undefined : parseLabel(id, 'id', LONGEST_NAME),
      request: seeRequest(guard, request, peer),
      // It often comes from a cookie, so nothing in it may fail the call.
      device: typeof device === 'string' ? device : undefined,
    };
  }

  function subjectOf(input: unknown): string {
    engine.checkOpen();
    return parseSubject(input);
  }

  const activity: ActivityCalls['activity'] = {
    emit: async (name, payload, options) => intake.take(eventOf(name, payload, options)),
    listen(emitter, options) {
      engine.checkOpen();
      if (typeof emitter?.on !== 'function' || typeof emitter.off !== 'function')
        throw new InputError('emitter', `expected an EventEmitter, not ${quoted(emitter)}.`);
      parseOptions(options, 'options', ['describe']);
      const describe = options?.describe === undefined ? undefined : expectFunction(options.describe, 'describe');
      return subscriptions.add(emitter, (name, payload) =>
        intake.overhear(name, () => eventOf(name, payload, describe?.(name, parsePayload(payload)))),
      );
    },
    admitPost: async (subject) => admitPost(parts, subjectOf(subject)),
    async footprints(subject, options) {
      const { limit = 20, before } = parseOptions(options, 'options', ['limit', 'before']);
      const position = before === undefined ? undefined : parseCount(before, 'before', Number.MAX_SAFE_INTEGER);
      return footprintsOf(engine.store, subjectOf(subject), parseCount(limit, 'limit', MOST_LISTED), position);
    },
    summary: async (subject) => summaryOf(engine.store, subjectOf(subject), engine.now()),
    async related(subject, options) {
      const { limit = 20 } = parseOptions(options, 'options', ['limit']);
      return relatedTo(parts, subjectOf(subject), parseCount(limit, 'limit', MOST_LISTED));
    },
    counts: () => intake.counts,
  };

  return {
    calls: { activity },
    async prepare({ activity: policy, folder }) {
      // A command, or a script that takes the recorded policy, has none of the app's functions.
      if (role === 'app' && folder !== undefined) checkMarkers(policy.rules, code);
      return () => {
        parts = activityParts(host, policy, code);
        subscriptions.follow([...policy.byEvent.keys()]);
      };
    },
    flush: () => intake.idle().then(() => hostnames.flush()),
    async close() {
      subscriptions.follow([]);
      await intake.idle();
      await hostnames.close();
    },
  };
}

export const activity: FeaturePlan = {
  options: ['activity'],
  tables: ACTIVITY_HOLDINGS.map(({ table }) => table),
  holdings: ACTIVITY_HOLDINGS,
  configure(options) {
    const code = parseActivityCode(options.activity);
    return (host) => start(host, code);
  },
};
