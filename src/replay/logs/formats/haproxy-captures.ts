import type { LoggedHeaders } from '../entry.ts';
import { isForwardedList } from '../fields/address.ts';

const MAX_CAPTURES = 16;
const MAX_FRONTENDS = 64;
const MEDIA_TYPE = /^(?:application|audio|font|image|multipart|text|video|\*)\//;
const LOOKS: readonly (readonly [header: string, test: (value: string) => boolean])[] = [
  ['x-forwarded-for', isForwardedList],
  ['referer', (value) => /^https?:\/\//.test(value)],
  ['user-agent', (value) => /^[A-Za-z][\w .-]{0,60}\/v?\d/.test(value) && !MEDIA_TYPE.test(value)],
  ['host', (value) => /^(?:localhost|[a-z\d][a-z\d.-]*\.[a-z]{2,24})(?::\d{1,5})?$/i.test(value)],
];

interface Slot {
  header?: string;
  readonly votes: Map<string, number>;
}

/**
 * Names captured headers, which HAProxy logs by position alone. Each position is taken for what most of its values
 * have looked like so far, so one client's odd value does not rename it.
 */
export class CaptureNames {
  readonly #slotsByFrontend = new Map<string, Slot[]>();

  headersOf(frontend: string, values: readonly string[]): LoggedHeaders {
    const slots = this.#slotsOf(`${frontend} ${values.length}`);
    const headers: LoggedHeaders = {};
    for (const [position, value] of values.slice(0, MAX_CAPTURES).entries()) {
      if (value === '') continue;
      slots[position] ??= { votes: new Map() };
      const header = vote(slots[position], value);
      if (header) headers[header] ??= value;
    }
    return headers;
  }

  #slotsOf(key: string): Slot[] {
    let slots = this.#slotsByFrontend.get(key);
    if (!slots) {
      if (this.#slotsByFrontend.size >= MAX_FRONTENDS) this.#slotsByFrontend.clear();
      slots = [];
      this.#slotsByFrontend.set(key, slots);
    }
    return slots;
  }
}

function vote(slot: Slot, value: string): string | undefined {
  const header = LOOKS.find(([, test]) => test(value))?.[0];
  if (header) {
    const votes = (slot.votes.get(header) ?? 0) + 1;
    slot.votes.set(header, votes);
    if (votes > (slot.votes.get(slot.header ?? '') ?? 0)) slot.header = header;
  }
  return slot.header;
}
