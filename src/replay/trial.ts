import type { CompiledPolicy } from '../compose/policy.ts';
import type { Address } from '../core/address.ts';
import type { Entry } from '../core/entry.ts';
import { HTTP_TRACK, type Track } from '../core/track.ts';
import { AddressLists } from '../engine/local/address-lists.ts';
import { AddressStandings } from '../engine/local/address-standings.ts';
import type { Preset } from '../engine/policy/settings.ts';
import type { Warn } from '../engine/warning.ts';
import type { ClientAddresses } from '../http/address/client-address.ts';
import { RequestGuard } from '../http/request-guard.ts';
import { DistinctClients } from './distinct-clients.ts';
import type { LogEntry } from './logs/read-logs.ts';
import { presetOf } from './other-presets.ts';
import type { PresetOutcome } from './report.ts';

interface Listeners {
  readonly warn?: Warn;
  onEntry?(client: Address, entry: Entry): void;
}

/** Nothing is enforced in a replay anyway, so a site that only monitors is shown what enforcing would do. */
function trackToReplay({ engine }: CompiledPolicy): Track {
  const track = engine.tracks.get(HTTP_TRACK) as Track;
  return track.mode === 'monitor' ? { ...track, mode: 'enforce' } : track;
}

/** The live request guard under one policy, fed from a log, with the counts of what it stops. */
export class Trial {
  readonly standings: AddressStandings;
  readonly guard: RequestGuard;
  readonly stopped = new DistinctClients();
  readonly verdictCounts = { challenge: 0, ban: 0 };
  spared = 0;
  readonly #preset: Preset;
  readonly #ruleCounts = new Map<string, number>();

  constructor(policy: CompiledPolicy, addresses: ClientAddresses, { warn = () => {}, onEntry }: Listeners = {}) {
    this.#preset = presetOf(policy);
    this.standings = new AddressStandings(trackToReplay(policy), policy.http.addresses);
    this.guard = new RequestGuard({
      policy: policy.http,
      addresses,
      standings: this.standings,
      lists: new AddressLists(),
      warn,
      isDegraded: () => false,
      onJudged: (client, { entries }) => {
        for (const entry of entries) {
          this.#count(client, entry);
          onEntry?.(client, entry);
        }
      },
    });
  }

  /** Returns whether the request would have reached the app. */
  lets(entry: LogEntry, now: number): boolean {
    const isAllowed = this.guard.check(entry, now).action === 'allow';
    if (isAllowed) this.guard.answered(entry, entry, now);
    else this.spared++;
    return isAllowed;
  }

  #count(client: Address, entry: Entry): void {
    if (entry.kind !== 'verdict' || entry.monitored) return;
    const rule = entry.rules[0] ?? entry.source;
    this.verdictCounts[entry.outcome]++;
    this.#ruleCounts.set(rule, (this.#ruleCounts.get(rule) ?? 0) + 1);
    this.stopped.add(client);
  }

  outcomeBeside(own: Trial): PresetOutcome {
    const { spared, verdictCounts, stopped } = this;
    const clients = { stoppedClients: stopped.size, stoppedBesides: stopped.size - stopped.sharedWith(own.stopped) };
    return { preset: this.#preset, spared, verdictCounts, ...clients, ruleCounts: this.#ruleCounts };
  }
}
