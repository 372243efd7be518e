import type { CompiledPolicy } from '../compose/policy.ts';
import { type Address, clientKey, clientOf, formatAddress } from '../core/address.ts';
import type { Judgement } from '../core/judge.ts';
import { HTTP_TRACK, type Track } from '../core/track.ts';
import { AddressLists } from '../engine/local/address-lists.ts';
import { AddressStandings } from '../engine/local/address-standings.ts';
import { ClientAddresses, type ProxyOptions } from '../http/address/client-address.ts';
import { RequestGuard } from '../http/request-guard.ts';
import { DistinctClients } from './distinct-clients.ts';
import { type LogEntry, type LogSummary, type ReadLogsOptions, readLogs } from './logs/read-logs.ts';
import { ProxySurvey } from './proxy-survey.ts';
import { ReplayClock } from './replay-clock.ts';
import type { ReplayStore } from './replay-store.ts';
import type { ReplayFinding, ReplayReport } from './report.ts';
import { isoTime, VerdictLog } from './verdict-log.ts';

export interface ReplayOptions extends ProxyOptions, ReadLogsOptions {
  readonly policy: CompiledPolicy;
  /** Where to keep the signals and verdicts. Default: nowhere. */
  readonly store?: ReplayStore;
}

const MOST_FINDINGS_LISTED = 1000;

/** Nothing is enforced in a replay anyway, so a site that only monitors is shown what enforcing would do. */
function trackToReplay({ engine }: CompiledPolicy): Track {
  const track = engine.tracks.get(HTTP_TRACK) as Track;
  return track.mode === 'monitor' ? { ...track, mode: 'enforce' } : track;
}

/** The live request guard, fed from a log and on the log's clock. */
class Replay {
  readonly #guard: RequestGuard;
  readonly #addresses: ClientAddresses;
  readonly #survey: ProxySurvey;
  readonly #clients = new DistinctClients();
  readonly #stopped = new DistinctClients();
  readonly #verdicts = new VerdictLog();
  readonly #verdictCounts = { challenge: 0, ban: 0 };
  readonly #findings: ReplayFinding[] = [];
  readonly #findingCounts = new Map<string, number>();
  readonly #warnings = new Map<string, string>();
  readonly #clock = new ReplayClock();
  /** How far the clock is ahead of the line being judged. What is reported or stored bears the line's own time. */
  #ahead = 0;
  #monitoredVerdicts = 0;
  #spared = 0;
  #from = Number.POSITIVE_INFINITY;
  #to = Number.NEGATIVE_INFINITY;

  constructor(options: ReplayOptions) {
    const { policy, store } = options;
    const standings = new AddressStandings(trackToReplay(policy), policy.http.addresses);
    standings.save = store && ((report) => store.add(report, this.#ahead));
    if (standings.track.mode === 'off')
      this.#warnings.set('off', 'The policy switches the request guard off, so nothing was judged.');
    this.#addresses = new ClientAddresses(options);
    this.#survey = new ProxySurvey(this.#addresses);
    this.#guard = new RequestGuard({
      policy: policy.http,
      addresses: this.#addresses,
      standings,
      lists: new AddressLists(),
      warn: ({ code, message }) => this.#warnings.has(code) || this.#warnings.set(code, message),
      isDegraded: () => false,
      onJudged: (address, judgement) => this.#record(address, judgement),
    });
  }

  take(entry: LogEntry): void {
    const { at } = entry;
    this.#from = Math.min(this.#from, at);
    this.#to = Math.max(this.#to, at);
    const client = this.#addresses.of(entry);
    this.#survey.add(entry, client, client && this.#guard.protectionOf(client));
    if (!client) return;
    this.#clients.add(client);
    // What is not HTTP is turned away by the server before any guard sees it.
    if (entry.method === '') return;
    const now = this.#clock.timeFor(at);
    this.#ahead = now - at;
    if (this.#guard.check(entry, now).action === 'allow') {
      this.#guard.answered(entry, entry, now);
    } else {
      this.#spared++;
      this.#verdicts.spare(clientKey(client), now);
    }
  }

  #record(client: Address, { entries }: Judgement): void {
    const address = formatAddress(clientOf(client));
    for (const entry of entries) {
      if (entry.kind === 'signal') {
        const { at, type, severity, reason, monitored } = entry;
        this.#findingCounts.set(type, (this.#findingCounts.get(type) ?? 0) + 1);
        if (this.#findings.length < MOST_FINDINGS_LISTED)
          this.#findings.push({ address, at: isoTime(at - this.#ahead), type, severity, reason, monitored });
      } else if (entry.kind === 'verdict' && entry.monitored) {
        this.#monitoredVerdicts++;
      } else if (entry.kind === 'verdict') {
        this.#verdictCounts[entry.outcome]++;
        this.#stopped.add(client);
        this.#verdicts.add(clientKey(client), address, entry, this.#ahead);
      }
    }
  }

  report({ lines, parsed, skipped, files, warnings }: LogSummary, trustsAny: boolean): ReplayReport {
    const aboutProxies = this.#survey.warnings(trustsAny);
    if (aboutProxies.length > 0) this.#warnings.delete('proxy_settings');
    return {
      lines,
      parsed,
      skipped,
      clients: this.#clients.size,
      from: parsed > 0 ? isoTime(this.#from) : null,
      to: parsed > 0 ? isoTime(this.#to) : null,
      spared: this.#spared,
      stoppedClients: this.#stopped.size,
      verdictCounts: this.#verdictCounts,
      monitoredVerdicts: this.#monitoredVerdicts,
      findingCounts: Object.fromEntries(this.#findingCounts),
      warnings: [...aboutProxies, ...this.#warnings.values(), ...warnings],
      files,
      findings: this.#findings,
      verdicts: this.#verdicts,
    };
  }
}

/** Shows what the request guard would have done to the traffic in access logs. It calls nothing and writes nothing unasked. */
export async function replayLogs(files: readonly string[], options: ReplayOptions): Promise<ReplayReport> {
  const replay = new Replay(options);
  const consume = (batch: readonly LogEntry[]): Promise<void> | undefined => {
    for (const entry of batch) replay.take(entry);
    return options.store?.flush();
  };
  const summary = await readLogs(files, consume, options);
  return replay.report(summary, (options.trustProxy?.length ?? 0) > 0);
}
