import type { CompiledPolicy } from '../compose/policy.ts';
import { type Address, clientKey, clientOf, formatAddress } from '../core/address.ts';
import { isoTime } from '../core/duration.ts';
import type { Entry } from '../core/entry.ts';
import type { Preset } from '../engine/policy/settings.ts';
import { ClientAddresses, type ProxyOptions } from '../http/address/client-address.ts';
import { DistinctClients } from './distinct-clients.ts';
import { type LogEntry, type LogSummary, type ReadLogsOptions, readLogs } from './logs/read-logs.ts';
import { ProxySurvey } from './proxy-survey.ts';
import { ReplayClock } from './replay-clock.ts';
import type { ReplayStore } from './replay-store.ts';
import type { Overview, ReplayFinding, ReplayReport } from './report.ts';
import { Timeline } from './timeline.ts';
import { Trial } from './trial.ts';
import { VerdictLog } from './verdict-log.ts';

export interface ReplayOptions extends ProxyOptions, ReadLogsOptions {
  readonly policy: CompiledPolicy;
  /** Where to keep the signals and verdicts. Default: nowhere. */
  readonly store?: ReplayStore;
  /** Presets to judge in the same pass, as `otherPresets` gives them. */
  readonly others?: ReadonlyMap<Preset, CompiledPolicy | undefined>;
}

const MOST_FINDINGS_LISTED = 1000;

/** Puts a log's requests on trial, on the log's clock, and keeps what a report needs. */
class Replay {
  readonly #trial: Trial;
  readonly #others: readonly Trial[];
  readonly #addresses: ClientAddresses;
  readonly #survey: ProxySurvey;
  readonly #clients = new DistinctClients();
  readonly #verdicts = new VerdictLog();
  readonly #timeline = new Timeline();
  readonly #findings: ReplayFinding[] = [];
  readonly #findingCounts = new Map<string, number>();
  readonly #warnings = new Map<string, string>();
  readonly #clock = new ReplayClock();
  /** How far the clock is ahead of the line being judged. What is reported or stored bears the line's own time. */
  #ahead = 0;
  #monitoredVerdicts = 0;
  #from = Number.POSITIVE_INFINITY;
  #to = Number.NEGATIVE_INFINITY;

  constructor(options: ReplayOptions) {
    const { policy, store, others = [] } = options;
    this.#addresses = new ClientAddresses(options);
    this.#survey = new ProxySurvey(this.#addresses);
    this.#trial = new Trial(policy, this.#addresses, {
      warn: ({ code, message }) => this.#warnings.has(code) || this.#warnings.set(code, message),
      onEntry: (client, entry) => this.#record(client, entry),
    });
    this.#others = [...others].flatMap(([, other]) => (other ? [new Trial(other, this.#addresses)] : []));
    const { standings } = this.#trial;
    standings.save = store && ((report) => store.add(report, this.#ahead));
    if (standings.track.mode === 'off')
      this.#warnings.set('off', 'The policy switches the request guard off, so nothing was judged.');
  }

  take(entry: LogEntry): void {
    const { at } = entry;
    this.#from = Math.min(this.#from, at);
    this.#to = Math.max(this.#to, at);
    this.#timeline.at(at).requests++;
    const client = this.#addresses.of(entry);
    this.#survey.add(entry, client, client && this.#trial.guard.protectionOf(client));
    if (!client) return;
    this.#clients.add(client);
    // What is not HTTP is turned away by the server before any guard sees it.
    if (entry.method === '') return;
    const now = this.#clock.timeFor(at);
    this.#ahead = now - at;
    for (const other of this.#others) other.lets(entry, now);
    if (this.#trial.lets(entry, now)) return;
    this.#timeline.at(at).spared++;
    this.#verdicts.spare(clientKey(client), now);
  }

  #record(client: Address, entry: Entry): void {
    const address = formatAddress(clientOf(client));
    if (entry.kind === 'signal') {
      const { at, type, severity, reason, monitored } = entry;
      this.#findingCounts.set(type, (this.#findingCounts.get(type) ?? 0) + 1);
      if (this.#findings.length < MOST_FINDINGS_LISTED)
        this.#findings.push({ address, at: isoTime(at - this.#ahead), type, severity, reason, monitored });
    } else if (entry.kind === 'verdict' && entry.monitored) {
      this.#monitoredVerdicts++;
    } else if (entry.kind === 'verdict') {
      this.#timeline.at(entry.at - this.#ahead)[entry.outcome]++;
      this.#verdicts.add(clientKey(client), address, entry, this.#ahead);
    }
  }

  overview(others: ReplayOptions['others']): Overview {
    return {
      intervals: this.#timeline.intervals(),
      intervalWidth: this.#timeline.width,
      outcomes: [this.#trial, ...this.#others].map((trial) => trial.outcomeBeside(this.#trial)),
      unfit: [...(others ?? [])].flatMap(([preset, policy]) => (policy ? [] : [preset])),
    };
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
      spared: this.#trial.spared,
      stoppedClients: this.#trial.stopped.size,
      verdictCounts: this.#trial.verdictCounts,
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
export async function replayLogs(
  files: readonly string[],
  options: ReplayOptions,
): Promise<ReplayReport & { readonly overview: Overview }> {
  const replay = new Replay(options);
  const consume = (batch: readonly LogEntry[]): Promise<void> | undefined => {
    for (const entry of batch) replay.take(entry);
    return options.store?.flush();
  };
  const summary = await readLogs(files, consume, options);
  const report = replay.report(summary, (options.trustProxy?.length ?? 0) > 0);
  return { ...report, overview: replay.overview(options.others) };
}
