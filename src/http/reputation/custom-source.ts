import { type ClientKey, clientKey, formatAddress } from '../../core/address.ts';
import { parseDuration } from '../../core/duration.ts';
import { NO_EVIDENCE } from '../../core/evidence.ts';
import { subjectOfAddress } from '../../core/subject.ts';
import type { Outcome } from '../../core/verdict.ts';
import { quoted } from '../../text/printable.ts';
import { CallQueue, type Surroundings } from './call-queue.ts';
import { Expiring } from './expiring.ts';
import type { ReputationSource } from './options.ts';
import type { CustomSourceSettings } from './settings.ts';
import { type Answer, type Source, termsOf } from './source.ts';

const MOST_ANSWERS = 100_000;
const ANSWERS: Readonly<Record<Outcome | 'clean', Answer>> = {
  ban: { outcome: 'ban', reason: 'answered ban', evidence: NO_EVIDENCE },
  challenge: { outcome: 'challenge', reason: 'answered challenge', evidence: NO_EVIDENCE },
  clean: { outcome: null, reason: 'has nothing against it', evidence: NO_EVIDENCE },
};

function answerOf(said: unknown): Answer {
  if (said === 'ban' || said === 'challenge') return ANSWERS[said];
  if (said === undefined || said === null || said === false) return ANSWERS.clean;
  throw new Error(`It returned ${quoted(said)}. Return "ban", "challenge" or nothing.`);
}

/** A function of the host's, with a time limit and a cache in the process. */
export function customSource(
  name: string,
  call: ReputationSource,
  settings: CustomSourceSettings,
  world: Surroundings,
): Source {
  const terms = termsOf(name, settings, settings.recheck ?? '1h');
  const timeout = parseDuration(settings.timeout ?? '2s', 'timeout');
  const answers = new Expiring<ClientKey, Answer>(MOST_ANSWERS);
  const queue = new CallQueue<Answer>(name, world);
  return {
    ...terms,
    forget: () => answers.clear(),
    async ask(address, purpose) {
      const key = clientKey(address);
      const known = purpose === 'visit' ? answers.read(key, world.now()) : undefined;
      if (known) return known;
      const answer = await queue.run(subjectOfAddress(address), async () =>
        answerOf(await world.deadlines.within(timeout, (signal) => call(formatAddress(address), { signal }))),
      );
      // Only a clean answer is kept: another could bring a verdict back after a second process has withdrawn it.
      if (answer?.outcome === null) answers.keep(key, answer, world.now() + terms.recheck);
      else answers.delete(key);
      return answer;
    },
  };
}
