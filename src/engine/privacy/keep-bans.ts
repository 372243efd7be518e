import { START } from '../../core/position.ts';
import { newProfile, type Profile } from '../../core/profile.ts';
import { HTTP_TRACK } from '../../core/track.ts';
import { endOf, type Verdict } from '../../core/verdict.ts';
import type { Transaction } from '../../store/contract.ts';
import type { Engine } from '../engine.ts';
import { listEntries } from '../lists.ts';
import { OUTBOX } from '../outbox/outbox.ts';
import { decodeProfile, encodeProfile } from '../profile-codec.ts';
import { PROFILES } from '../profiles.ts';
import { profileRowOf } from './kept-profile.ts';
import { KEPT_BANS } from './tables.ts';

const REASON = 'banned before its records were erased';

export interface Departing {
  readonly subject: string;
  readonly names: readonly string[];
  readonly pseudonym: string;
  readonly hint: number | null;
  readonly liftBan: boolean;
  readonly at: number;
}

export interface Left {
  readonly bans: readonly { readonly track: string; readonly expiresAt: number | null }[];
  readonly actions: readonly { readonly track: string; readonly action: string }[];
}

const nameless = (ban: Pick<Verdict, 'at' | 'expiresAt' | 'source' | 'rules'>): Verdict => ({
  outcome: 'ban',
  at: ban.at,
  expiresAt: ban.expiresAt,
  source: ban.source,
  rules: ban.rules,
  reasons: [REASON],
  actor: null,
});

/** The actions that the host has carried out and not undone: an undelivered row means the opposite of what it says. */
async function actionsInForce(transaction: Transaction, subject: string, profiles: ReadonlyMap<string, Profile>) {
  const actions = new Map<string, Left['actions'][number]>();
  for (const [track, { applied }] of profiles)
    for (const [, action] of applied) actions.set(`${track}\n${action}`, { track, action });
  const owed = await transaction.find(OUTBOX, { where: { subject }, orderBy: ['seq'], descending: true });
  for (const { track, action, phase } of owed) {
    if (phase === 'leave') actions.set(`${track}\n${action}`, { track, action });
    else actions.delete(`${track}\n${action}`);
  }
  return [...actions.values()];
}

/** Moves the subject's bans under its pseudonym, or lifts them. Gives those that were in force. */
export async function keepBans(transaction: Transaction, engine: Engine, departing: Departing): Promise<Left> {
  const { subject, names, pseudonym, hint, liftBan, at } = departing;
  const earlier = await transaction.find(KEPT_BANS, { where: { pseudonym } });
  const rows = [
    ...earlier.map((kept) => profileRowOf(subject, kept)),
    ...(await transaction.find(PROFILES, { where: { subject } })),
  ];
  const profiles = new Map(rows.map((row) => [row.track, decodeProfile(row)]));
  const actions = await actionsInForce(transaction, subject, profiles);
  // A place on the deny list is a ban too, and it cannot stay there without naming the address.
  const denials = (await listEntries(transaction, at, names))
    .filter(({ list }) => list === 'deny')
    .map((entry) => nameless({ ...entry, source: 'manual', rules: [] }));
  if (!profiles.has(HTTP_TRACK)) profiles.set(HTTP_TRACK, newProfile(engine.trackNamed(HTTP_TRACK)));

  await transaction.remove(KEPT_BANS, { pseudonym });
  const bans: Left['bans'][number][] = [];
  for (const [track, { live, state, applied, basis }] of profiles) {
    const held = live.verdicts.filter((verdict) => verdict.outcome === 'ban' && endOf(verdict) > at).map(nameless);
    const verdicts = track === HTTP_TRACK ? [...held, ...denials] : held;
    if (verdicts.length === 0) continue;
    const end = Math.max(...verdicts.map(endOf));
    bans.push({ track, expiresAt: Number.isFinite(end) ? end : null });
    if (liftBan) continue;
    const { data } = encodeProfile({
      ...newProfile(engine.trackNamed()),
      live: { ...START, verdicts, pastBans: live.pastBans.filter((ban) => endOf(ban) > at) },
      state,
      applied,
      basis,
    });
    const revision = Math.max(at, ...rows.map((row) => row.revision + 1));
    const ends_at = Math.min(end, Number.MAX_SAFE_INTEGER);
    await transaction.insert(KEPT_BANS, [
      { pseudonym, track, hint: track === HTTP_TRACK ? hint : null, revision, ends_at, data },
    ]);
  }
  return { bans, actions: actions.filter(({ action }) => !engine.isInline(action)) };
}
