import { defineHolding, type Holding } from '../engine/holding.ts';
import { APPEALS } from './appeals/appeal.ts';
import { CASES } from './cases/case.ts';
import { CASE_NOTES } from './cases/notes.ts';
import { CAUSES, OVERTURNS } from './overturns/tables.ts';
import { REPORTS } from './reports/report.ts';
import { followErasedReport } from './reports/reweigh.ts';

// What moderators and reporters wrote may name or give away a reporter, so its subject's export leaves it out.
export const REVIEW_HOLDINGS: readonly Holding[] = [
  defineHolding({
    table: CASES,
    about: ['subject'],
    actors: ['opened_by', 'claimed_by', 'decided_by'],
    texts: ['reason', 'decided_reason', 'message', 'snapshot'],
    withheld: ['opened_by', 'claimed_by', 'decided_by', 'reason', 'decided_reason'],
    retention: { kind: 'cases', since: 'decided_at', keepFor: '2y' },
  }),
  defineHolding({
    table: CASE_NOTES,
    about: ['subject'],
    actors: ['actor'],
    texts: ['text'],
    withheld: ['actor', 'text'],
    retention: { kind: 'cases', since: 'closed_at', keepFor: '2y' },
  }),
  defineHolding({
    table: REPORTS,
    about: ['subject'],
    actors: ['reporter'],
    authored: { by: 'reporter', words: ['reason', 'evidence'], afterRemoval: followErasedReport },
    texts: ['reason', 'evidence'],
    // The id holds the time of filing, which may be enough to tell who it was.
    withheld: ['id', 'reporter', 'weight', 'established', 'reason', 'evidence', 'filed_at'],
    retention: { kind: 'reports', since: 'filed_at', keepFor: '1y' },
  }),
  defineHolding({
    table: APPEALS,
    about: ['subject'],
    actors: ['measure_by', 'decided_by'],
    texts: ['text', 'decided_reason', 'message'],
    withheld: ['measure_by', 'decided_by', 'decided_reason'],
    retention: { kind: 'appeals', since: 'decided_at', keepFor: '2y' },
  }),
  defineHolding({
    table: CAUSES,
    about: ['subject'],
    followsLedger: true,
    retention: { kind: 'causes', since: 'at', keepFor: '180d' },
  }),
  defineHolding({ table: OVERTURNS, about: [], retention: { unneeded: 'It holds totals for detectors and rules.' } }),
];
