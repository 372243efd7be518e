import { defineHolding, type Holding } from '../../engine/holding.ts';
import { defineTable } from '../../store/contract.ts';
import { logSweep } from './retention.ts';

export const ATTEMPTS = defineTable({
  name: 'ai_attempts',
  columns: {
    seq: 'serial',
    at: 'integer',
    subject: 'text?',
    conversation: 'text?',
    channel: 'text',
    source: 'text?',
    verdict: 'text',
    rule: 'text?',
    ruleset: 'text',
    errored_rules: 'text?',
    text: 'text',
    length: 'integer',
    span_start: 'integer?',
    span_end: 'integer?',
    anonymized: 'integer',
  },
  key: ['seq'],
  indexes: [
    { on: ['at'] },
    { on: ['anonymized', 'at'] },
    { on: ['verdict', 'seq'] },
    { on: ['subject', 'seq'], sparse: true },
    { on: ['rule', 'seq'], sparse: true },
  ],
  appendOnly: true,
});

/** Totals by hour, so that a chart costs the same for any length of log. */
export const COUNTS = defineTable({
  name: 'ai_counts',
  columns: { hour: 'integer', kind: 'text', total: 'integer' },
  key: ['hour', 'kind'],
});

export const AUDIT_HOLDINGS: readonly Holding[] = [
  defineHolding({
    table: ATTEMPTS,
    about: ['subject'],
    texts: ['text', 'conversation', 'source'],
    retention: { unneeded: 'Its sweep anonymises or removes old rows, as the policy chooses.' },
    sweeps: [
      logSweep(ATTEMPTS, 'at', {
        text: '[anonymized]',
        subject: null,
        conversation: null,
        source: null,
        errored_rules: null,
        span_start: null,
        span_end: null,
      }),
    ],
  }),
  defineHolding({ table: COUNTS, about: [], retention: { kind: 'aiCounts', since: 'hour', keepFor: '2y' } }),
];
