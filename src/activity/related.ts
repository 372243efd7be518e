import { DAY } from '../core/duration.ts';
import { addressOfSubject } from '../core/subject.ts';
import type { ActivityParts } from './event.ts';
import { SIGHTINGS, type SightingRow } from './tables.ts';

export interface RelatedAccount {
  readonly subject: string;
  /** From 0 to 1. It orders the leads and is no probability. */
  readonly strength: number;
  /** How many addresses, and how many devices, the two have in common. */
  readonly addresses: number;
  readonly devices: number;
}

export interface RelatedAccounts {
  /** The strongest first. */
  readonly accounts: readonly RelatedAccount[];
  /** How many of the subject's addresses and devices are shared by too many to link anybody. */
  readonly crowded: number;
  /** Whether there were more accounts than the limit, or older addresses or devices than were looked at. */
  readonly truncated: boolean;
}

const MOST_PLACES_OF_A_KIND = 50;
const ADDRESS_HALF_LIFE = 7 * DAY;

/** An address passes from one customer to the next, so it says less the longer apart the two used it. */
function strengthOf(own: SightingRow, other: SightingRow, others: number): number {
  const apart = Math.max(0, other.first_at - own.last_at, own.first_at - other.last_at);
  return own.kind === 'device' ? 0.9 / others ** 0.25 : (0.5 * 2 ** (-apart / ADDRESS_HALF_LIFE)) / Math.sqrt(others);
}

export async function relatedTo(parts: ActivityParts, subject: string, limit: number): Promise<RelatedAccounts> {
  const { store, now } = parts.engine;
  const { within, accountsPerAddress, accountsPerDevice } = parts.policy.related;
  const last_at = { gt: now() - within };
  const links = new Map<string, { doubt: number; addresses: number; devices: number }>();
  let crowded = 0;
  let truncated = false;

  for (const [kind, most, counter] of [
    ['address', accountsPerAddress, 'addresses'],
    ['device', accountsPerDevice, 'devices'],
  ] as const) {
    const newest = { orderBy: ['last_at'], descending: true, limit: MOST_PLACES_OF_A_KIND + 1 } as const;
    const places = await store.find(SIGHTINGS, { where: { subject, kind, last_at }, ...newest });
    truncated ||= places.length > MOST_PLACES_OF_A_KIND;
    for (const own of places.slice(0, MOST_PLACES_OF_A_KIND)) {
      // It may have been named as a proxy only after it was seen.
      const address = addressOfSubject(own.place);
      if (address && !parts.isLinkable(address)) continue;
      const sharing = await store.find(SIGHTINGS, { where: { place: own.place, last_at }, limit: most + 1 });
      if (sharing.length > most) {
        crowded++;
        continue;
      }
      const others = sharing.filter((row) => row.subject !== subject);
      for (const other of others) {
        const link = links.get(other.subject) ?? { doubt: 1, addresses: 0, devices: 0 };
        link.doubt *= 1 - strengthOf(own, other, others.length);
        link[counter]++;
        links.set(other.subject, link);
      }
    }
  }
  const accounts = Array.from(links, ([other, { doubt, ...shared }]) => ({
    subject: other,
    strength: Number((1 - doubt).toFixed(3)),
    ...shared,
  })).sort((a, b) => b.strength - a.strength || (a.subject < b.subject ? -1 : 1));
  return { accounts: accounts.slice(0, limit), crowded, truncated: truncated || accounts.length > limit };
}
