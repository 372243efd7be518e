import type { Mode } from '../core/mode.ts';
import type { Attempt } from './audit/attempts.ts';
import { codePointsIn, redacted, type StoredForm, storedForm } from './audit/stored-form.ts';
import type { Channel, Screening } from './conversation-api.ts';
import type { TextHost } from './host.ts';
import { maskerOf, screenerOf } from './loaded.ts';
import { PATTERN_ERROR, TOO_LONG } from './screen/ruleset.ts';
import type { ScreenPolicy } from './screen/settings.ts';

export interface Origin {
  readonly channel: Channel;
  readonly subject: string | null;
  readonly conversation: string | null;
  readonly source: string | null;
}

interface Judgement {
  readonly screening: Screening;
  /** Null unless the text is an attempt at injection. A limit or a broken pattern is nobody's fault. */
  readonly severity: 'soft' | 'hard' | null;
}

const SCORING = { soft: { points: 10, decay: 'daily' }, hard: { points: 30, decay: 'half_life' } } as const;
const EXCERPT_LENGTH = 200;
const NOTHING = { ruleId: null, span: null, severity: null, erroredRules: [] } as const;

/** The one way in which a text is judged. It stores nothing. */
export async function judge(policy: ScreenPolicy, mode: Mode, text: string, channel: Channel): Promise<Judgement> {
  const { ruleId, span, severity, erroredRules } = mode === 'off' ? NOTHING : (await screenerOf(policy))(text, channel);
  const blocked = ruleId !== null && mode === 'enforce';
  const { refusal, rulesetVersion } = policy;
  const observed = ruleId !== null && !blocked;
  return {
    screening: {
      blocked,
      observed,
      ruleId,
      span,
      refusal: blocked ? refusal : null,
      rulesetVersion,
      erroredRules,
      degraded: false,
    },
    severity: ruleId === null || ruleId === TOO_LONG || ruleId.startsWith(PATTERN_ERROR) ? null : severity,
  };
}

async function formOf(host: TextHost, given: StoredForm): Promise<StoredForm> {
  const { audit, masking } = host.policy();
  if (audit.text !== 'hash') return storedForm(given, audit, await maskerOf(masking));
  const digest = await host.digest();
  return { text: digest ? `hmac-sha256:${digest('audit', given.text).toString('hex')}` : '', span: null };
}

async function score(host: TextHost, attempt: Attempt, severity: 'soft' | 'hard'): Promise<void> {
  const { subject, conversation, ruleId, text, span } = attempt;
  const masker = await maskerOf(host.policy().masking);
  // The ledger outlives the audit and is shown to moderators, so it gets a masked excerpt whatever the audit keeps.
  const shown = redacted({ text, span }, masker);
  const excerpt =
    shown.span && shown.text.slice(shown.span.start, shown.span.end).slice(0, EXCERPT_LENGTH).toWellFormed();
  await host.raise(subject, 'screen', {
    type: 'prompt_injection',
    severity,
    ...SCORING[severity],
    reason: `A prompt matched the rule ${ruleId}.`,
    evidence: { rule: ruleId, conversation, excerpt },
  });
}

/** Judges a text, audits it, and scores its author. A poisoned document is not its reader's fault. */
export async function screen(host: TextHost, text: string, origin: Origin): Promise<Screening> {
  const mode = host.modeOf('screen');
  const { screening, severity } = await judge(host.policy().screen, mode, text, origin.channel);
  if (mode === 'off') return screening;
  const { blocked, observed, ruleId, rulesetVersion, erroredRules, span } = screening;
  const attempt: Attempt = {
    ...origin,
    ...(await formOf(host, { text, span })),
    at: host.engine.now(),
    verdict: blocked ? 'blocked' : observed ? 'observed' : 'allowed',
    ruleId,
    rulesetVersion,
    erroredRules,
    length: codePointsIn(text),
  };
  const [isOnRecord] = await Promise.all([
    host.recorder.audit(attempt),
    severity && origin.channel === 'user' && score(host, attempt, severity),
  ]);
  if (ruleId !== null) host.emit('injection', attempt);
  return { ...screening, degraded: !isOnRecord };
}
