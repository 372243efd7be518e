import { type Address, formatAddress } from '../../../core/address.ts';
import { parseDuration } from '../../../core/duration.ts';
import type { Store } from '../../../store/contract.ts';
import { AFTER_FAILURE, type Surroundings } from '../call-queue.ts';
import { ABUSEIPDB, type AbuseIpDbSettings, DEFAULT_SCORES } from '../settings.ts';
import { type Answer, type Source, termsOf } from '../source.ts';
import { aboutAddress, aboutRange } from './api.ts';
import { LookUps } from './look-ups.ts';
import { type Score, ScoreCache } from './score-cache.ts';

const BASE_URL = 'https://api.abuseipdb.com/api/v2';

/** A range's list overrules an older score of an address that it leaves out. */
const unlessOverruled = (own: Score | undefined, range: Score | undefined): Score | undefined =>
  own && own.at >= (range?.at ?? 0) ? own : undefined;

export function abuseIpDbSource(settings: AbuseIpDbSettings, key: string, store: Store, world: Surroundings): Source {
  const { banScore = DEFAULT_SCORES.banScore, rangePassScore = 0, reportDays = 30, url = BASE_URL } = settings;
  const { dailyChecks = 1000, dailyRangeChecks = 100, refreshShare = 0.5 } = settings;
  const challengeScore = Math.min(settings.challengeScore ?? DEFAULT_SCORES.challengeScore, banScore);
  const terms = termsOf(ABUSEIPDB, settings, settings.recheck ?? '6h');
  const fresh = parseDuration(settings.cache ?? '1d', 'cache');
  const timeout = parseDuration(settings.timeout ?? '5s', 'timeout');
  const cache = new ScoreCache(store, key, {
    stale: Math.max(fresh, parseDuration(settings.stale ?? '14d', 'stale')),
    lease: Math.max(AFTER_FAILURE, 2 * timeout),
    daily: { check: dailyChecks, 'check-block': dailyRangeChecks },
    refreshShare,
  });
  const lookUps = new LookUps({ url, key, reportDays }, cache, timeout, world);

  function answer(address: Address, { score: exact, at }: Score, of: 'address' | 'range'): Answer {
    const score = Math.floor(exact);
    return {
      outcome: score >= banScore ? 'ban' : score >= challengeScore ? 'challenge' : null,
      reason: `its ${of} has a score of ${score}`,
      evidence: { address: formatAddress(address), of, score, checkedAt: at },
    };
  }

  function settles({ score, at }: Score, own: Score | undefined): boolean {
    return world.now() - at < fresh && (score >= challengeScore || (score <= rangePassScore && !own));
  }

  return {
    ...terms,
    async ask(address, purpose) {
      const age = purpose === 'recheck' ? Math.min(fresh, terms.recheck) : fresh;
      const question = aboutAddress(address);
      const range = dailyRangeChecks > 0 ? await lookUps.score(aboutRange(address), age) : undefined;
      let own = unlessOverruled(await cache.read(question, world.now()), range);
      const settled = range !== undefined && settles(range, own);
      if (!settled) own = unlessOverruled(await lookUps.score(question, age), range);
      if (range && (!own || (settled && range.score > own.score))) return answer(address, range, 'range');
      return own && answer(address, own, 'address');
    },
  };
}
