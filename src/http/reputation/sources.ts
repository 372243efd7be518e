import { messageOf, PolicyError } from '../../core/errors.ts';
import { NO_EVIDENCE } from '../../core/evidence.ts';
import { type Mistake, Mistakes } from '../../engine/policy/mistakes.ts';
import type { Store } from '../../store/contract.ts';
import { printable } from '../../text/printable.ts';
import { abuseIpDbSource } from './abuseipdb/abuseipdb.ts';
import type { Surroundings } from './call-queue.ts';
import { customSource } from './custom-source.ts';
import { Feed, type Whereabouts } from './lists/feed.ts';
import { KEY_VARIABLE, type ReputationCode } from './options.ts';
import { ABUSEIPDB, type ReputationSettings } from './settings.ts';
import { type Source, termsOf } from './source.ts';

/** A policy's sources, in the order in which they are asked. */
export interface Lineup {
  readonly sources: readonly Source[];
  readonly feeds: readonly Feed[];
}

export interface LineupParts extends Surroundings, Whereabouts {
  readonly store: Store;
  readonly code: ReputationCode;
  readonly earlier: Lineup;
}

const TURNED_OFF = { outcome: null, reason: 'was turned off', evidence: NO_EVIDENCE };

/** It is never asked about a visitor, and a re-check lifts the verdicts that it left. */
const turnedOff = (name: string): Source => ({ ...termsOf(name, { mode: 'off' }, '1h'), ask: async () => TURNED_OFF });

function checkNames(
  { lists = {}, custom = {}, abuseipdb, order = [] }: ReputationSettings,
  own: string[],
  mistakes: Mistakes,
): void {
  const names = [...Object.keys(lists), ...own, ...(abuseipdb ? [ABUSEIPDB] : [])];
  for (const name of names.filter((name, index) => names.indexOf(name) < index))
    mistakes.add(`has two sources named "${name}".`);
  for (const name of Object.keys(custom))
    mistakes.at('custom', name).expectOneOf(name, own, 'given in reputationSources');
  for (const [index, name] of order.entries()) mistakes.at('order', index).expectOneOf(name, names, 'a source');
}

/** Checks what the schema cannot and reads the list files, or throws all mistakes together. It calls nobody. */
export async function lineUp(settings: ReputationSettings, parts: LineupParts): Promise<Lineup> {
  const { lists = {}, custom = {}, abuseipdb, order = [] } = settings;
  const found: Mistake[] = [];
  const mistakes = new Mistakes(found, ['http', 'reputation']);
  checkNames(settings, [...parts.code.sources.keys()], mistakes);

  const sources: Source[] = [];
  const feeds: Feed[] = [];
  for (const [name, list] of Object.entries(lists)) {
    const feed = list.mode === 'off' ? undefined : new Feed(name, list, parts);
    sources.push(feed?.source ?? turnedOff(name));
    if (!feed) continue;
    feeds.push(feed);
    feed.inherit(parts.earlier.feeds);
    if (list.file === undefined) continue;
    await feed.refresh().catch((error) => {
      mistakes.at('lists', name, 'file').add(printable(`${feed.origin.label} cannot be used. ${messageOf(error)}`));
    });
  }
  for (const [name, call] of parts.code.sources) {
    const own = custom[name] ?? {};
    sources.push(own.mode === 'off' ? turnedOff(name) : customSource(name, call, own, parts));
  }
  if (abuseipdb?.mode === 'off') sources.push(turnedOff(ABUSEIPDB));
  else if (abuseipdb) {
    const key = parts.code.key();
    if (key) sources.push(abuseIpDbSource(abuseipdb, key, parts.store, parts));
    else mistakes.at(ABUSEIPDB).add(`needs an API key. Set ${KEY_VARIABLE}, or pass abuseIpDbKey to createWardline.`);
  }

  if (found.length > 0) throw new PolicyError(found.map(({ path, message }) => ({ path: path.join('.'), message })));
  const place = ({ name }: Source): number => (order.includes(name) ? order.indexOf(name) : order.length);
  return { sources: sources.sort((a, b) => place(a) - place(b)), feeds };
}
