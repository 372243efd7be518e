import { parseChoice, parseCount, parseLabel, parseOptions } from '../../core/input.ts';
import { parseSubject } from '../../core/subject.ts';
import { OUTCOMES } from '../../core/verdict.ts';
import { parseCursor } from '../../engine/insight/cursor.ts';
import { curveOf } from '../../engine/insight/curve.ts';
import { Directory } from '../../engine/insight/directory.ts';
import { ENTRY_KINDS, feedOf } from '../../engine/insight/feed.ts';
import { Keeper } from '../../engine/insight/keeper.ts';
import { overviewOf } from '../../engine/insight/overview.ts';
import { GRAINS, PERIODS } from '../../engine/insight/periods.ts';
import { ROLL_UP_HOLDING, ROLL_UPS, removeOldRollUps } from '../../engine/insight/roll-ups.ts';
import { searchSubjects } from '../../engine/insight/search.ts';
import { timelinePage } from '../../engine/insight/subject-timeline.ts';
import { VERDICT_SOURCES, verdictsInForce } from '../../engine/insight/verdicts.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';
import type { InsightCalls } from './insight-api.ts';
import { pendingOf, REGISTERS, recordsWithId } from './insight-records.ts';

const LONGEST_QUERY = 256;
const PAGING = ['limit', 'after'];

const limitOf = (limit: unknown, usual = 50): number => parseCount(limit ?? usual, 'limit', 200);

function choiceIn<Name extends string>(options: Record<string, unknown>, field: string, names: readonly Name[]) {
  return options[field] === undefined ? undefined : parseChoice(options[field], field, names);
}

function queryOf(q: unknown = ''): string {
  const text = typeof q === 'string' ? q.trim() : q;
  return text === '' ? '' : parseLabel(text, 'q', LONGEST_QUERY);
}

function start({ engine }: FeatureHost): Feature {
  const { store } = engine;
  const keeper = new Keeper(engine);
  const directory = new Directory(engine, REGISTERS);
  const optionsOf = (given: unknown, known: readonly string[]): Record<string, unknown> => {
    engine.checkOpen();
    return parseOptions(given, 'options', known);
  };

  const insight: InsightCalls['insight'] = {
    async overview(given) {
      const period = choiceIn(optionsOf(given, ['period']), 'period', PERIODS) ?? '24h';
      await keeper.catchUp();
      return { ...(await overviewOf(engine, period)), pending: await pendingOf(engine) };
    },
    async feed(given) {
      const { after, limit } = optionsOf(given, PAGING);
      return feedOf(store, parseCursor(after, ['whole'])?.[0], limitOf(limit));
    },
    async search(given) {
      const { q, after, limit } = optionsOf(given, ['q', ...PAGING]);
      const query = queryOf(q);
      const found = await searchSubjects(directory, query, parseCursor(after, ['whole', 'text']), limitOf(limit, 20));
      const records = after === undefined ? await recordsWithId(store, query) : [];
      const owner = records[0]?.subject;
      const items = owner && found.items.length === 0 ? [await directory.summaryOf(owner)] : found.items;
      return { ...found, items, records };
    },
    async timeline(input, given) {
      const subject = parseSubject(input);
      const options = optionsOf(given, ['track', 'kind', ...PAGING]);
      const { track, after, limit } = options;
      return timelinePage(store, {
        subject,
        tracks: track === undefined ? [...engine.policy.tracks.keys()] : [engine.trackFor(subject, track).name],
        kind: choiceIn(options, 'kind', ENTRY_KINDS),
        before: parseCursor(after, ['whole'])?.[0],
        limit: limitOf(limit),
      });
    },
    async curve(input, given) {
      const subject = parseSubject(input);
      const options = optionsOf(given, ['track', 'period']);
      const period = choiceIn(options, 'period', PERIODS);
      const length = period && GRAINS[period].span * GRAINS[period].intervals;
      return curveOf(engine, subject, engine.trackFor(subject, options.track), length);
    },
    async verdicts(given) {
      const options = optionsOf(given, ['track', 'outcome', 'source', ...PAGING]);
      return verdictsInForce(engine, {
        track: options.track === undefined ? undefined : engine.trackNamed(options.track).name,
        outcome: choiceIn(options, 'outcome', OUTCOMES),
        source: choiceIn(options, 'source', VERDICT_SOURCES),
        after: parseCursor(options.after, ['whole', 'text', 'text']),
        limit: limitOf(options.limit),
      });
    },
  };
  return { calls: { insight }, beat: () => keeper.beat(), prune: () => removeOldRollUps(engine) };
}

export const insight: FeaturePlan = {
  options: [],
  tables: [ROLL_UPS],
  holdings: [ROLL_UP_HOLDING],
  configure: () => start,
};
