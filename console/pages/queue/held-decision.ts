// A clear voids signals for good and a ban sends mail, so a decision waits here a moment before the server hears of it.
import { api, errorOf } from '../../api/client.ts';
import { refresh } from '../../api/resource.ts';
import { LINKS } from '../../lib/links.ts';
import { navigate } from '../../lib/router.ts';
import { createStore } from '../../lib/store.ts';
import { toast } from '../../ui/index.ts';
import type { Case, Terms } from './terms.tsx';

export const HELD_MS = 8000;

export interface HeldDecision {
  readonly about: Case;
  readonly terms: Terms;
}

export const held = createStore<HeldDecision | undefined>(undefined);
/** The ids of the cases that have been decided here, which a list that was loaded earlier still has. */
export const settled = createStore<ReadonlySet<string>>(new Set());

let timer: number | undefined;
let unsent = 0;

function release(): HeldDecision | undefined {
  const decision = held.get();
  clearTimeout(timer);
  held.set(undefined);
  return decision;
}

const unsettle = (id: string): void => settled.set(new Set([...settled.get()].filter((each) => each !== id)));

async function send({ about: { id, subject }, terms }: HeldDecision): Promise<void> {
  const action = { label: 'Open', run: () => navigate(LINKS.case(id)) };
  unsent++;
  try {
    const { status } = await api('POST /cases/{id}/decision', { params: { id }, body: terms });
    if (!held.get()) toast(`The case of ${subject} is closed as ${status}.`, { action });
  } catch (thrown) {
    unsettle(id);
    toast(`Your decision on ${subject} was not recorded. ${errorOf(thrown).message}`, { tone: 'danger', action });
  }
  unsent--;
  refresh();
}

export function sendHeld(): void {
  const decision = release();
  if (decision) void send(decision);
}

/** The claim keeps colleagues off meanwhile, and brings up a conflict while the case is still on screen. */
export async function hold(decision: HeldDecision): Promise<void> {
  const { id } = decision.about;
  await api('POST /cases/{id}/claim', { params: { id }, body: {} });
  sendHeld();
  settled.set(new Set([...settled.get(), id]));
  held.set(decision);
  timer = window.setTimeout(sendHeld, HELD_MS);
}

/** Gives the id of the case, which is pending again and still claimed. */
export function takeBack(): string | undefined {
  const id = release()?.about.id;
  if (id) unsettle(id);
  return id;
}

document.addEventListener('visibilitychange', () => document.hidden && sendHeld());
addEventListener('beforeunload', (event) => {
  sendHeld();
  if (unsent > 0) event.preventDefault();
});
