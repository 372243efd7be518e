import { DAY } from '../../core/duration.ts';
import { recourseAgainst } from '../appeals/recourse.ts';
import type { Desk } from '../desk.ts';
import { parseMeasureCall } from '../find-measure.ts';
import { isAutomatic } from '../measure.ts';
import { factsOf } from './facts.ts';
import type { Statement } from './statement.ts';
import { statementText } from './text.ts';

export async function stateReasons(desk: Desk, subjectInput: unknown, given: unknown): Promise<Statement | null> {
  const { engine } = desk;
  const { subject, find } = parseMeasureCall(engine, subjectInput, given);
  await desk.saveFindingsAbout(subject);
  const now = engine.now();
  const measure = await find(engine.store, now);
  if (!measure) return null;
  const { appeals } = desk.policy();
  const [facts, { status, until, latest }] = await Promise.all([
    factsOf(desk, engine.store, measure, now),
    recourseAgainst(engine.store, measure, appeals, now),
  ]);
  const { kind, endsAt } = measure;
  const statement = {
    subject,
    decision: kind,
    automatic: isAutomatic(measure),
    decidedAt: measure.at,
    inForce: measure.inForce,
    // The very moment of recovery would give away the score.
    endsAt: kind === 'restriction' && endsAt !== null ? Math.ceil(endsAt / DAY) * DAY : endsAt,
    facts,
    message: measure.case?.message ?? null,
    case: measure.case?.id ?? null,
    appeal: { status, until, how: appeals.how, message: latest?.message ?? null },
  };
  return { ...statement, text: statementText(statement, measure.lifted) };
}
