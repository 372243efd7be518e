import { defineHolding, type Holding } from '../../engine/holding.ts';
import { APPROVALS } from '../approvals/approval.ts';
import { logSweep } from '../audit/retention.ts';
import { CONVERSATIONS, MARKS } from '../provenance/tables.ts';
import { BUDGETS } from './budget.ts';
import { FIREWALL_LOG } from './log.ts';

const SWEPT = { unneeded: 'Its sweep anonymises or removes old rows, as the policy chooses.' };

export const ACTING_HOLDINGS: readonly Holding[] = [
  defineHolding({
    table: FIREWALL_LOG,
    about: ['subject'],
    texts: ['conversation', 'reason', 'detail', 'violations'],
    retention: SWEPT,
    sweeps: [logSweep(FIREWALL_LOG, 'at', { subject: null, conversation: null, detail: null, violations: '{}' })],
  }),
  defineHolding({
    table: APPROVALS,
    about: ['subject'],
    actors: ['decided_by'],
    texts: ['conversation', 'arguments', 'owners', 'holds', 'note', 'result', 'error'],
    withheld: ['decided_by', 'note', 'definition'],
    retention: SWEPT,
    sweeps: [
      logSweep(APPROVALS, 'ended_at', {
        subject: null,
        conversation: null,
        call_id: null,
        fingerprint: null,
        arguments: '{}',
        owners: '{}',
        holds: '[]',
        note: null,
        result: null,
        error: null,
        waiting_for: null,
        definition: null,
      }),
    ],
  }),
  defineHolding({
    table: BUDGETS,
    about: ['subject'],
    retention: { kind: 'aiBudgets', since: 'ends_at', keepFor: '1h' },
  }),
  defineHolding({
    table: CONVERSATIONS,
    about: ['subject'],
    texts: ['sources'],
    retention: { kind: 'aiConversations', since: 'changed_at', keepFor: '90d' },
  }),
  defineHolding({
    table: MARKS,
    about: [],
    retention: { unneeded: 'It holds only keyed hashes, and removing one would make its conversation clean again.' },
  }),
];
