import { InputError, messageOf, StoreError } from '../../core/errors.ts';
import { parseChoice, parseCount, parseFlag, parseLabel, parseOptions, parseReason } from '../../core/input.ts';
import { parseSubject } from '../../core/subject.ts';
import { csvOf, SEPARATORS } from '../../engine/privacy/csv.ts';
import { eraseRows, findErasures } from '../../engine/privacy/erase.ts';
import { exportSubject } from '../../engine/privacy/export.ts';
import { PRIVACY_HOLDINGS } from '../../engine/privacy/holdings.ts';
import { isPseudonym } from '../../engine/privacy/pseudonyms.ts';
import type { PrivacySettings } from '../../engine/privacy/settings.ts';
import { Wiper } from '../../engine/privacy/wiper.ts';
import { applyRetention, checkKinds, findPrunings } from '../../engine/upkeep/retention.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';
import type { PrivacyCalls, SubjectExport } from './privacy-api.ts';

const byPerson = ({ actor, reason }: Record<string, unknown>) => ({
  actor: parseLabel(actor, 'actor'),
  reason: parseReason(reason),
});

const pageOf = ({ limit = 100, before }: Record<string, unknown>) => ({
  limit: parseCount(limit, 'limit', 10_000),
  before: before === undefined ? undefined : parseCount(before, 'before', Number.MAX_SAFE_INTEGER),
});

function start({ engine, holdings, saveWaiting, forget }: FeatureHost): Feature {
  const wiper = new Wiper(engine);
  let settings: PrivacySettings | undefined;

  /** Gives what went wrong, if anything did. The rows are gone by now, so this is no reason to reject. */
  async function warnIfUnfinished(wipe: Promise<void>): Promise<string | null> {
    try {
      await wipe;
      return null;
    } catch (cause) {
      if (!(cause instanceof StoreError)) throw cause;
      const message = `Erased rows are not yet wiped from the store's files, and upkeep will try again. ${messageOf(cause)}`;
      engine.warn({ code: 'upkeep_failed', message, cause });
      return message;
    }
  }

  async function exportOf(input: unknown): Promise<SubjectExport> {
    const subject = parseSubject(input);
    // Reading may work while writing fails.
    await saveWaiting().catch((error) => {
      if (!(error instanceof StoreError)) throw error;
    });
    return exportSubject(engine, holdings, subject);
  }

  const calls: PrivacyCalls = {
    async erase(input, given) {
      const subject = parseSubject(input);
      if (isPseudonym(subject)) throw new InputError('subject', 'is a pseudonym.', 'Give the name that it stands for.');
      const options = parseOptions(given, 'options', ['actor', 'reason', 'liftBan']);
      const request = { subject, ...byPerson(options), liftBan: parseFlag(options.liftBan, 'liftBan') };
      await saveWaiting();
      const erased = await eraseRows(engine, holdings, request);
      await forget(subject);
      const problem = await warnIfUnfinished(wiper.finish());
      return { ...erased, complete: problem === null, problem };
    },
    privacy: {
      export: exportOf,
      async exportCsv(subject, given) {
        const { separator = ',' } = parseOptions(given, 'options', ['separator']);
        const chosen = parseChoice(separator, 'separator', SEPARATORS);
        let text = '';
        for await (const piece of csvOf(await exportOf(subject), chosen)) text += piece;
        return text;
      },
      async prune(given) {
        engine.checkOpen();
        const options = parseOptions(given, 'options', ['actor', 'reason', 'dryRun']);
        const request = { ...byPerson(options), dryRun: parseFlag(options.dryRun, 'dryRun') };
        const pruning = await applyRetention(engine, holdings, settings, request);
        if (!request.dryRun) await warnIfUnfinished(wiper.finish());
        return pruning;
      },
      async erasures(given) {
        const filter = parseOptions(given, 'filter', ['subject', 'limit', 'before']);
        const subject = filter.subject === undefined ? undefined : parseSubject(filter.subject);
        return findErasures(engine.store, { subject, ...pageOf(filter) });
      },
      prunings: async (given) => findPrunings(engine.store, pageOf(parseOptions(given, 'filter', ['limit', 'before']))),
    },
  };

  return {
    calls,
    async prepare({ document }) {
      checkKinds(holdings, document.privacy);
      return () => {
        settings = document.privacy;
      };
    },
    beat: () => warnIfUnfinished(wiper.finishOverdue()),
    prune: () => warnIfUnfinished(wiper.finish()),
  };
}

export const privacy: FeaturePlan = {
  options: [],
  tables: PRIVACY_HOLDINGS.map(({ table }) => table),
  holdings: PRIVACY_HOLDINGS,
  configure: () => start,
};
