import { type Courier, DeliveryError } from '../engine/outbox/courier.ts';
import { isRevived, NO_SUBJECT } from '../engine/outbox/outbox.ts';
import type { Store } from '../store/contract.ts';
import type { Destination } from './destinations.ts';
import { withExamples } from './digest.ts';
import type { Notice, Sender } from './notice.ts';
import { lockDestinations } from './queue.ts';
import { DESTINATIONS, DIGEST_EXAMPLES, stateOf } from './tables.ts';

/** The receiver has said that it is gone for good. */
export class GoneError extends DeliveryError {
  constructor() {
    super('the receiver answered 410 Gone, so it gets nothing until its URL changes or a dead letter is retried', {
      isFinal: true,
    });
  }
}

/** Carries one destination's notices, and remembers for all processes when its receiver asks to be left alone. */
export function noticeCourier(destination: Destination, sender: Sender, store: Store, clock: () => number): Courier {
  const { name, kind, timeLimit } = destination;
  return {
    actions: [name],
    subjectsAtOnce: kind === 'log' ? 32 : 4,
    // A digest behind one that fails is then never leased, and can go on growing.
    rowsAtOnce: 1,
    timeLimit,
    supersedes: false,
    isInterruptible: true,
    describe: ({ subject }) => `The ${subject === NO_SUBJECT ? 'digest' : 'notice'} to ${name}`,
    isPaused: async (now) => (await stateOf(store, name)).paused_until > now,

    async deliver(row, signal) {
      if ((await stateOf(store, name)).gone === sender.fingerprint && !isRevived(row)) throw new GoneError();
      const stored: Notice = JSON.parse(row.payload);
      const notice = stored.type === 'wardline.digest' ? await withExamples(store, row.id, stored) : stored;
      await sender.send(notice, { id: row.id, now: clock(), signal });
    },

    async record(transaction, { row, failure }, now) {
      const cause = failure?.cause;
      if (cause instanceof GoneError || (!failure && isRevived(row))) {
        await lockDestinations(transaction);
        await transaction.update(DESTINATIONS, { name }, { gone: failure ? sender.fingerprint : null });
      } else if (cause instanceof DeliveryError && cause.wait > 0) {
        const until = now + cause.wait;
        await lockDestinations(transaction);
        await transaction.update(DESTINATIONS, { name, paused_until: { lt: until } }, { paused_until: until });
      }
      if (!failure && row.subject === NO_SUBJECT) await transaction.remove(DIGEST_EXAMPLES, { digest: row.id });
    },
  };
}
