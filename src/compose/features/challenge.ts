import { HOUR } from '../../core/duration.ts';
import { messageOf } from '../../core/errors.ts';
import { givenSecret, randomSecret, storedSecret } from '../../engine/secret.ts';
import { Challenge } from '../../http/challenge/challenge.ts';
import { type HostPages, parseHostPages } from '../../http/challenge/host-pages.ts';
import { pruneSolved, redeem, SOLVED, SOLVED_HOLDING } from '../../http/challenge/solved.ts';
import type { Ticket } from '../../http/challenge/tickets.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';

export interface ChallengeOptions extends HostPages {
  /** Signs puzzles and passes. Default: `WARDLINE_SECRET`, else one that is made on first start and kept in the store. */
  readonly secret?: string;
}

function start(host: FeatureHost, pages: HostPages, given: string | undefined): Feature {
  const { engine, guard, standings } = host;
  const { store, warn } = engine;
  const unavailable = (what: string, cause: unknown): void =>
    warn({ code: 'store_unavailable', message: `${what} ${messageOf(cause)}`, cause });
  let secret = given;

  // In an outage a solution can be sent twice, which gains nothing: it gives the same pass again.
  const redeemOnce = (puzzle: Ticket): Promise<boolean> =>
    redeem(store, puzzle).catch((cause) => {
      unavailable('A solved challenge was accepted without being recorded.', cause);
      return true;
    });
  const install = (): void =>
    host.useChallenge(
      new Challenge({ ...pages, secret: secret ?? randomSecret(), guard, standings, warn, redeem: redeemOnce }),
    );
  const loadSecret = async (): Promise<void> => {
    secret ??= await storedSecret(store).catch((cause) => void unavailable('Passes hold in this process only.', cause));
  };

  return {
    prepare: () => loadSecret().then(() => install),
    async beat() {
      if (secret !== undefined) return;
      await loadSecret();
      if (secret !== undefined) install();
    },
    // Another process's clock may lag.
    prune: () => pruneSolved(store, engine.now() - HOUR),
  };
}

export const challenge: FeaturePlan = {
  options: ['secret', 'captcha', 'blockPage'],
  tables: [SOLVED],
  holdings: [SOLVED_HOLDING],
  configure(options) {
    const pages = parseHostPages(options);
    const secret = givenSecret(options.secret);
    return (host) => (host.role !== 'command' ? start(host, pages, secret) : {});
  },
};
