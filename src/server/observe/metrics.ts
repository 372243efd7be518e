import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Runtime } from '../../compose/runtime.ts';
import { EVENT_COUNTERS, type EventCounts, type Labels } from './event-counts.ts';
import type { Answered } from './request-log.ts';
import { storeFigures } from './store-figures.ts';

export interface Metrics {
  observe(answered: Answered): void;
  scrape(): Promise<Response>;
}

type Samples = (readonly [Labels, number])[];
type Read = () => Samples | Promise<Samples>;

const SECONDS = [0.005, 0.025, 0.1, 0.5, 2.5, 10];
const QUEUES = { cases: 'cases', appeals: 'appeals', approvals: 'approvals', deadLetters: 'dead_letters' } as const;

/** A metric whose figures are kept elsewhere, and copied at each scrape. */
function copied(read: Read) {
  return async function collect(this: Counter | Gauge): Promise<void> {
    const samples = await read();
    this.reset();
    for (const [labels, value] of samples) this.inc(labels, value);
  };
}

/** The registry is its own, so that it neither disturbs nor publishes those of the host. */
export function createMetrics(runtime: Runtime, events: EventCounts): Metrics {
  const registry = new Registry();
  const registers = [registry];
  const counter = (name: string, help: string, labelNames: readonly string[], read: Read) =>
    new Counter({ name: `wardline_${name}_total`, help, labelNames, registers, collect: copied(read) });
  const gauge = (name: string, help: string, labelNames: readonly string[], read: Read) =>
    new Gauge({ name: `wardline_${name}`, help, labelNames, registers, collect: copied(read) });
  const byAction = (counts: Readonly<Record<string, number>>): Samples =>
    Object.entries(counts).map(([action, count]) => [{ action }, count]);
  const figures = storeFigures(runtime.engine);
  const { decisions, backlog } = runtime;

  counter('requests', 'Requests that the guard decided.', ['action'], () => byAction(decisions.taken));
  counter('monitored_requests', 'What monitor mode would have done to them.', ['action'], () =>
    byAction(decisions.wouldBe),
  );
  for (const [name, { help, labelNames }] of Object.entries(EVENT_COUNTERS))
    counter(name, help, labelNames, () =>
      [...events.values()].filter((each) => each.name === name).map(({ labels, count }) => [labels, count]),
    );
  counter('findings_dropped', 'Request findings that found no room to wait.', [], () => [[{}, backlog.dropped]]);
  gauge('findings_waiting', 'Request findings that are not yet stored.', [], () => [[{}, backlog.waiting]]);
  gauge('degraded', '1 while the guard decides from local state.', [], () => [[{}, Number(runtime.degraded)]]);
  gauge('store_up', '1 if the store gave its figures.', [], async () => [[{}, (await figures()) ? 1 : 0]]);
  gauge('pending', 'What waits for a person, in the whole store.', ['queue'], async () =>
    Object.entries((await figures())?.pending ?? {}).map(([queue, count]) => [
      { queue: QUEUES[queue as keyof typeof QUEUES] },
      count,
    ]),
  );
  gauge('subjects_under_verdict', 'Subjects under a challenge or a ban, in the whole store.', ['track'], async () =>
    ((await figures())?.underVerdict ?? []).map(([track, count]) => [{ track }, count]),
  );

  const answers = new Counter({
    name: 'wardline_api_requests_total',
    help: 'Requests to this server.',
    labelNames: ['method', 'route', 'status'],
    registers,
  });
  const durations = new Histogram({
    name: 'wardline_api_request_duration_seconds',
    help: 'How long they took, up to the headers of the answer.',
    labelNames: ['method', 'route'],
    buckets: SECONDS,
    registers,
  });

  return {
    observe({ method, route, status, ms }) {
      answers.inc({ method, route, status });
      durations.observe({ method, route }, ms / 1000);
    },
    scrape: async () => new Response(await registry.metrics(), { headers: { 'content-type': registry.contentType } }),
  };
}
