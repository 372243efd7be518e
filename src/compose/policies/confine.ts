import { isIP } from 'node:net';
import { SECOND } from '../../core/duration.ts';
import { ALLOWING_INTERNAL, type Barrier } from '../../engine/network/barrier.ts';
import { BarredError, checkedLookup, hostOf } from '../../engine/network/checked-lookup.ts';
import type { Mistake } from '../../engine/policy/mistakes.ts';
import { type Reach, reachesOf } from './reaches.ts';
import type { VersionRow } from './tables.ts';

const VARIABLE_PREFIX = 'WARDLINE_NOTICE_';
const BY_THE_OPERATOR = 'The operator can set it with "wardline policy apply".';
const LEADS_INSIDE = `leads to an internal address. ${ALLOWING_INTERNAL}`;
const LOOKUP_TIME = 2 * SECOND;
const MOST_LOOKUPS = 8;

export interface Confinement {
  readonly mistakes: readonly Mistake[];
  /** The URLs, and the variables for URLs, that are held to the barrier on each connection. */
  readonly confined: readonly string[];
  /** What the text reaches that the version before did not. */
  readonly added: readonly Reach[];
}

const isAddress = ({ kind, path }: Reach): boolean => kind === 'url' || path.at(-1) === 'urlEnv';
const hostIn = ({ value }: Reach): string | undefined => (URL.canParse(value) ? hostOf(new URL(value)) : undefined);

function isBarredHost(host: string, isBarred: Barrier): boolean {
  if (isIP(host)) return isBarred(host);
  return /(?:^|\.)localhost\.?$/.test(host) && isBarred('127.0.0.1');
}

function objectionTo(reach: Reach, isBarred: Barrier): string | false {
  const { kind, value } = reach;
  switch (kind) {
    case 'file':
      return `names a place on the host, which an edit may not. ${BY_THE_OPERATOR}`;
    case 'keyed':
      return `is sent the API key, so an edit may not set it. ${BY_THE_OPERATOR}`;
    case 'licence':
      return `may not be set by an edit. ${ALLOWING_INTERNAL}`;
    case 'variable':
      return (
        !value.startsWith(VARIABLE_PREFIX) &&
        `must start with ${VARIABLE_PREFIX} in an edit that adds it or sends it elsewhere. ${BY_THE_OPERATOR}`
      );
    case 'resolver':
      return isBarred(value.replace(/^\[(.+)\]:\d+$|^([\d.]+):\d+$/, '$1$2')) && LEADS_INSIDE;
    case 'url':
      return isBarredHost(hostIn(reach) ?? '', isBarred) && LEADS_INSIDE;
  }
}

/**
 * Holds a document to what an edit may reach. What the version before reached stays as it was: the operator's own
 * settings survive an edit, and an edit's do not become the operator's by being saved again.
 */
export function confine(document: unknown, before: VersionRow, isTrusted: boolean, isBarred: Barrier): Confinement {
  const earlier = new Set(reachesOf(JSON.parse(before.document)).map(({ key }) => key));
  const wasConfined = new Set<string>(JSON.parse(before.confined));
  const reaches = reachesOf(document);
  const added = isTrusted ? [] : reaches.filter(({ key }) => !earlier.has(key));
  const ownerOf = ({ path }: Reach): string => JSON.stringify(path.slice(0, -1));
  const licensed = new Set(reaches.filter(({ kind }) => isTrusted && kind === 'licence').map(ownerOf));
  const still = reaches.filter((reach) => wasConfined.has(reach.value) && !licensed.has(ownerOf(reach)));
  const confined = [...still, ...added].filter(isAddress);
  const mistakes = added.flatMap((reach) => {
    const message = objectionTo(reach, isBarred);
    return message ? [{ path: reach.path, message }] : [];
  });
  return { mistakes, confined: [...new Set(confined.map(({ value }) => value))], added };
}

function resolvesInside(host: string, isBarred: Barrier): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, LOOKUP_TIME, false);
    checkedLookup(isBarred)(host, { all: true }, (error) => {
      clearTimeout(timer);
      resolve(error instanceof BarredError);
    });
  });
}

/** Tells the editor early. A name that gives no answer passes, since the check at each connection is what holds. */
export async function resolvedMistakes({ added }: Confinement, isBarred: Barrier): Promise<Mistake[]> {
  const urls = added.filter(({ kind }) => kind === 'url');
  const names = [...new Set(urls.flatMap((reach) => hostIn(reach) ?? []))].filter((host) => !isIP(host));
  const inside = await Promise.all(
    names.slice(0, MOST_LOOKUPS).map(async (host) => (await resolvesInside(host, isBarred)) && host),
  );
  return urls
    .filter((reach) => inside.includes(hostIn(reach) ?? ''))
    .map(({ path }) => ({ path, message: LEADS_INSIDE }));
}
