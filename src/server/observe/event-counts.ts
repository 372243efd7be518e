import type { Runtime } from '../../compose/runtime.ts';

export type Labels = Readonly<Record<string, string>>;

/** Every label is one of Wardline's own words or a track's name, so no client can add a series. */
export const EVENT_COUNTERS = {
  signals: { help: 'Signals that this process stored.', labelNames: ['track', 'severity', 'mode'] },
  verdicts: { help: 'Challenges and bans that this process gave.', labelNames: ['track', 'outcome', 'source', 'mode'] },
  reversals: { help: 'Releases, clears and voids in this process.', labelNames: ['track', 'kind'] },
  ai_injections: { help: 'Texts that matched a screening rule.', labelNames: ['channel', 'verdict'] },
  ai_tool_refusals: { help: 'Tool calls that the firewall refused.', labelNames: ['reason', 'mode'] },
  ai_approvals: { help: 'Tool calls that were held for approval.', labelNames: [] },
} as const;

export type EventCounter = keyof typeof EVENT_COUNTERS;
export type EventCounts = Map<string, { readonly name: EventCounter; readonly labels: Labels; count: number }>;

const modeOf = (monitored: boolean): string => (monitored ? 'monitor' : 'enforce');

/** Counts in a plain map, so that nothing is missed before the first scrape loads prom-client. */
export function countEvents({ events }: Runtime, stopping?: AbortSignal): EventCounts {
  const counts: EventCounts = new Map();
  function add(name: EventCounter, labels: Labels = {}): void {
    const key = `${name} ${Object.values(labels).join(' ')}`;
    const held = counts.get(key);
    if (held) held.count++;
    else counts.set(key, { name, labels, count: 1 });
  }
  const stops = [
    events.on('signal', ({ track, signal, monitored }) => {
      if (signal.origin === undefined) add('signals', { track, severity: signal.severity, mode: modeOf(monitored) });
    }),
    ...(['verdict', 'monitoredVerdict'] as const).map((event) =>
      events.on(event, ({ track, verdict: { outcome, source } }) =>
        add('verdicts', { track, outcome, source, mode: modeOf(event !== 'verdict') }),
      ),
    ),
    ...(['release', 'clear', 'void'] as const).map((kind) =>
      events.on(kind, ({ track }) => add('reversals', { track, kind })),
    ),
    events.on('injection', ({ channel, verdict }) => add('ai_injections', { channel, verdict })),
    events.on('toolRefused', ({ reason, enforced }) => add('ai_tool_refusals', { reason, mode: modeOf(!enforced) })),
    events.on('approvalRequested', () => add('ai_approvals')),
  ];
  for (const stop of stops) stopping?.addEventListener('abort', stop, { once: true });
  return counts;
}
