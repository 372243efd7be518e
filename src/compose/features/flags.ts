import { InputError } from '../../core/errors.ts';
import { parseEvidence } from '../../core/evidence.ts';
import { parseChoice, parseCount, parseLabel, parseOptions, parseReason } from '../../core/input.ts';
import { SEVERITIES } from '../../core/signal.ts';
import { parseSubject } from '../../core/subject.ts';
import { decideFlag, raiseFlag, removeAutomaticFlag } from '../../review/flags/changes.ts';
import { FLAG_STATES, FLAGS, FLAGS_HOLDING, flagOfRow, parseRecord } from '../../review/flags/flag.ts';
import { invalidAmong, pageOfFlags } from '../../review/flags/queries.ts';
import { quoted } from '../../text/printable.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';
import type { FlagCalls } from './flags-api.ts';

function parseCursor(after: unknown): number | undefined {
  if (after === undefined) return undefined;
  if (typeof after === 'string' && /^\d{1,15}$/.test(after)) return Number(after);
  throw new InputError('after', `${quoted(after)} is not a place in the list.`, 'Give the "next" of the page before.');
}

function start({ engine }: FeatureHost): Feature {
  const { store } = engine;
  const optionsOf = (given: unknown, known: readonly string[] = []) => {
    engine.checkOpen();
    return parseOptions(given, 'options', ['track', ...known]);
  };
  const placeOf = (record: unknown, track: unknown) => ({
    record: parseRecord(record),
    track: engine.trackNamed(track).name,
  });
  const oneOrAll = (track: unknown) => (track === undefined ? undefined : engine.trackNamed(track).name);

  const decide = (state: 'confirmed' | 'cleared') => async (record: unknown, given: unknown) => {
    const { track, actor, note } = optionsOf(given, ['actor', 'note']);
    const decision = { state, decided_by: parseLabel(actor, 'actor'), note: parseReason(note, 'note') };
    const row = await decideFlag(store, placeOf(record, track), decision, engine.now());
    return row ? flagOfRow(row) : null;
  };

  const only =
    (wanted: 'valid' | 'flagged') =>
    async <Item>(items: readonly Item[], given?: unknown): Promise<Item[]> => {
      const { track, record = (item: Item) => item } = optionsOf(given, ['record']);
      if (!Array.isArray(items)) throw new InputError('records', `expected a list, not ${quoted(items)}.`);
      if (typeof record !== 'function') throw new InputError('record', `expected a function, not ${quoted(record)}.`);
      const named = Array.from(items, (item, index) => ({ item, name: parseRecord(record(item), `records.${index}`) }));
      const names = named.map(({ name }) => name);
      const invalid = await invalidAmong(store, names, oneOrAll(track));
      return named.filter(({ name }) => invalid.has(name) === (wanted === 'flagged')).map(({ item }) => item);
    };

  const calls: FlagCalls = {
    flags: {
      async flag(record, given) {
        const options = optionsOf(given, ['reason', 'severity', 'evidence', 'owner']);
        const finding = {
          owner: options.owner === undefined ? null : parseSubject(options.owner, 'owner'),
          reason: parseReason(options.reason),
          severity: parseChoice(options.severity ?? 'hard', 'severity', SEVERITIES),
          evidence: JSON.stringify(parseEvidence(options.evidence, 'evidence', engine.policy.evidenceBytes)),
        };
        return flagOfRow(await raiseFlag(store, placeOf(record, options.track), finding, engine.now()));
      },
      confirm: decide('confirmed'),
      clear: decide('cleared'),
      remove: async (record, given) => removeAutomaticFlag(store, placeOf(record, optionsOf(given).track)),
      isFlagged: async (record, given) =>
        (await invalidAmong(store, [parseRecord(record)], oneOrAll(optionsOf(given).track))).size > 0,
      onlyValid: only('valid'),
      onlyFlagged: only('flagged'),
      async list(given) {
        const options = optionsOf(given, ['record', 'owner', 'state', 'limit', 'after']);
        const { record, owner, state } = options;
        const filter = {
          track: oneOrAll(options.track),
          record: record === undefined ? undefined : parseRecord(record),
          owner: owner === undefined ? undefined : parseSubject(owner, 'owner'),
          state: state === undefined ? undefined : parseChoice(state, 'state', FLAG_STATES),
        };
        return pageOfFlags(store, filter, parseCursor(options.after), parseCount(options.limit ?? 100, 'limit', 1000));
      },
    },
  };
  return { calls };
}

export const flags: FeaturePlan = { options: [], tables: [FLAGS], holdings: [FLAGS_HOLDING], configure: () => start };
