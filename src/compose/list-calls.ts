import { parseTerm } from '../core/duration.ts';
import { parseChoice, parseLabel, parseOptions, parseReason } from '../core/input.ts';
import { parseRange } from '../core/range.ts';
import { LIST_NAMES, listEntries, putOnList, takeOffList } from '../engine/lists.ts';
import type { Wardline } from './api.ts';
import type { Runtime } from './runtime.ts';

export function listCalls({ engine, lists }: Runtime): Wardline['lists'] {
  const { store, now } = engine;
  // The follower would get there too, but a change must hold here by the time that its call resolves.
  const applyHere = async (range: string): Promise<void> =>
    lists.update([range], await listEntries(store, now(), [range]));
  return {
    async add(name, rangeInput, given) {
      const list = parseChoice(name, 'list', LIST_NAMES);
      const range = parseRange(rangeInput, 'range').text;
      const options = parseOptions(given, 'options', ['actor', 'reason', 'duration']);
      const duration = parseTerm(options.duration, 'duration');
      const by = { actor: parseLabel(options.actor, 'actor'), reason: parseReason(options.reason) };
      const at = now();
      const entry = { list, range, at, expiresAt: duration === null ? null : at + duration, ...by };
      const added = await putOnList(store, entry, engine.onListed);
      if (added) engine.dispatcher.wake();
      await applyHere(range);
      return added;
    },
    async remove(name, rangeInput, given) {
      const list = parseChoice(name, 'list', LIST_NAMES);
      const range = parseRange(rangeInput, 'range');
      const actor = parseLabel(parseOptions(given, 'options', ['actor']).actor, 'actor');
      const removed = await takeOffList(store, list, range, actor, now());
      await applyHere(range.text);
      return removed;
    },
    entries: async () => listEntries(store, now()),
  };
}
