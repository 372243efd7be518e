import { MINUTE } from '../core/duration.ts';
import type { Check } from '../engine/check.ts';
import { counted } from '../text/table.ts';
import { APPROVALS } from './approvals/approval.ts';
import type { AiHost } from './host.ts';
import { AI_TRACK, type AiSettings, CONTROLS, type Control } from './settings.ts';

const OVERDUE_AFTER = MINUTE;
const UNGUARDED: Readonly<Record<Control, string>> = {
  screen: 'injection is not blocked',
  tools: 'bad arguments are not refused',
  provenance: 'a planted action is not held',
  approvals: 'destructive tools run unapproved',
  output: 'answers are not cleaned',
};

function modeCheck(host: AiHost, settings: AiSettings, control: Control): Check {
  const name = `ai.${control}`;
  const mode = host.modeOf(control);
  if (mode === 'enforce') return { name, status: 'ok', message: 'It is enforced.' };
  const cause =
    control !== 'provenance' && settings.enabled?.[control] === false
      ? `ai.enabled.${control}`
      : settings[control]?.mode === mode
        ? `ai.${control}.mode`
        : host.engine.trackNamed(AI_TRACK).mode === mode
          ? 'the master switch, the preset or tracks.ai.mode'
          : `tracks.ai.detectors.ai_${control}.mode`;
  return {
    name,
    status: 'problem',
    message: `Its mode is ${mode}, so ${UNGUARDED[control]}. That comes from ${cause}.`,
  };
}

function loosened({ policy }: AiHost): Check[] {
  const { screen, tools, approvals, output, audit } = policy();
  const found = {
    'ai.screen.onPatternError': screen.onPatternError === 'open' && 'A pattern that fails is passed over.',
    'ai.tools.onOutage': tools.onOutage === 'allow' && 'Tools run unchecked while the store is down.',
    'ai.approvals.onOutage': approvals.onOutage === 'allow' && 'Held calls run unapproved while the store is down.',
    'ai.approvals.selfApproval': approvals.selfApproval && 'Requesters may approve their own calls.',
    'ai.output.masking': !output.masking && 'Personal data and keys in answers are not masked.',
    'ai.audit.text': ['raw', 'truncate'].includes(audit.text) && 'Prompts are stored unmasked.',
  };
  return Object.entries(found).flatMap(([name, message]) => (message ? [{ name, status: 'warning', message }] : []));
}

async function approvalChecks({ engine: { store, now } }: AiHost): Promise<Check[]> {
  const overdue = await store.find(APPROVALS, {
    where: { status: 'approved', decided_at: { lt: now() - OVERDUE_AFTER }, due_at: { gt: now() } },
    limit: 100,
  });
  const interrupted = await store.count(APPROVALS, { status: 'interrupted', anonymized: 0 });
  const checks: Check[] = [...new Set(overdue.map(({ tool }) => tool))].map((tool) => ({
    name: 'ai.approvals',
    status: 'problem',
    message: `No process has run an approved call of ${tool}. Start one that defines the tool, on this store.`,
  }));
  if (interrupted === 0) return checks;
  const message = `A crash cut short ${counted(interrupted, 'call')}. See "wardline approvals list --status interrupted".`;
  return [...checks, { name: 'ai.approvals', status: 'warning', message }];
}

/** Names whatever would keep a control from working. */
export async function diagnoseAi(host: AiHost, settings: AiSettings = {}): Promise<Check[]> {
  return [
    ...CONTROLS.map((control) => modeCheck(host, settings, control)),
    ...loosened(host),
    ...(await approvalChecks(host)),
  ];
}
