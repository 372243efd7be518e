import { InputError, WardlineError } from '../core/errors.ts';
import { Books, keyed } from './books.ts';
import { type Stored, storeContexts } from './context/store-contexts.ts';
import { beginDrafts, type Drafted, finishDraft, isDraft } from './drafts.ts';
import { type ActivityEvent, type ActivityParts, type EventResult, isFault, type Skip, skip } from './event.ts';

export const MOST_EVENTS_IN_A_BATCH = 1000;

export interface Recorded {
  readonly result: EventResult;
  readonly stored: readonly Stored[];
}

function whySkipped(drafted: readonly Drafted[]): Skip {
  const skips = drafted.filter((each): each is Skip => !isDraft(each));
  const mostTelling = skips.find(isFault) ?? skips.find(({ why }) => why !== 'no_rule') ?? skips[0];
  return mostTelling ?? skip('exempt', 'The subject is exempt.');
}

/** Stores the drafts of several events in one transaction. */
export async function storeDrafts(
  parts: ActivityParts,
  events: readonly (readonly Drafted[])[],
  quiet = false,
): Promise<Recorded[]> {
  const drafts = events.map((drafted) => drafted.filter(isDraft).map(keyed));
  if (drafts.every(({ length }) => length === 0))
    return events.map((drafted) => ({ result: whySkipped(drafted), stored: [] }));

  return parts.engine.transact(async (transaction, apply) => {
    const books = new Books(parts.engine, transaction);
    await books.load(drafts.flat());
    const recorded: Recorded[] = [];
    for (const [index, own] of drafts.entries()) {
      const fresh = own.filter((draft) => !books.isRepeat(draft));
      const gaps = new Map<string, number | null>();
      const stored: Stored[] = [];
      for (const draft of fresh) {
        const hasReversed = draft.rule.reverses !== undefined && (await books.reverse(draft));
        if (draft.isExempt && !hasReversed) continue;
        if (!gaps.has(draft.subject)) gaps.set(draft.subject, books.countEvent(draft));
        stored.push({ id: books.add(draft, gaps.get(draft.subject) ?? null), draft });
      }
      const outcome = stored.length > 0 ? 'recorded' : fresh.length < own.length ? 'repeat' : undefined;
      recorded.push({ result: outcome ? { outcome } : whySkipped(events[index] ?? []), stored });
    }
    await books.save();
    await storeContexts(
      parts,
      transaction,
      recorded.flatMap(({ stored }) => stored),
    );
    if (books.commands.length > 0) await apply(books.commands.map((command) => ({ ...command, quiet })));
    return recorded;
  });
}

export function checkHasRules({ policy }: ActivityParts): void {
  if (!policy.lacksRules) return;
  throw new WardlineError('invalid_policy', 'The policy recorded in the store does not hold its Flarum rule file.', {
    field: 'policy',
    remedy: "Give the policy's own file, as --policy or the option policy.",
  });
}

/** Records events in order, with their own times and ids, in one transaction. `quiet` keeps hooks and listeners out. */
export async function recordEvents(
  parts: ActivityParts,
  events: readonly ActivityEvent[],
  { quiet = false }: { readonly quiet?: boolean } = {},
): Promise<EventResult[]> {
  checkHasRules(parts);
  if (events.length > MOST_EVENTS_IN_A_BATCH)
    throw new InputError(
      'events',
      `are more than ${MOST_EVENTS_IN_A_BATCH} in one batch.`,
      undefined,
      'limit_exceeded',
    );
  const drafted: Drafted[][] = [];
  for (const event of events)
    drafted.push(await Promise.all(beginDrafts(parts, event).map((draft) => finishDraft(parts, draft))));
  return (await storeDrafts(parts, drafted, quiet)).map(({ result }) => result);
}
