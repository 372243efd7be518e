import { printable } from '../../text/printable.ts';
import type { StatementFact } from './facts.ts';
import type { Statement } from './statement.ts';

type Told = Omit<Statement, 'text'>;

const DECISIONS = {
  ban: 'You were banned',
  restriction: 'What you can do was restricted',
  challenge: 'You were asked to pass a check before going on',
  penalty: 'You were given a penalty',
} as const;

const day = (time: number): string => new Date(time).toISOString().slice(0, 10);
const moment = (time: number): string => `${day(time)} at ${new Date(time).toISOString().slice(11, 16)} UTC`;
const quotation = (heading: string, text: string | null): string[] =>
  text === null ? [] : ['', heading, ...text.split(/\r?\n/).map((line) => `> ${line}`)];

function term({ decision, inForce, endsAt }: Told, lifted: boolean): string {
  if (lifted) return 'This has been undone.';
  if (decision === 'penalty') return 'It counts against you, and more like it can lead to a restriction or a ban.';
  if (!inForce) return 'This is no longer in force.';
  if (endsAt === null) return decision === 'ban' ? 'The ban is permanent.' : 'This lasts until a moderator lifts it.';
  if (decision === 'restriction') return `If nothing more happens, this ends by ${day(endsAt)}.`;
  return `This ends on ${moment(endsAt)}.`;
}

function factLine({ text, from, to }: StatementFact): string {
  if (from === null || to === null) return `- ${text}`;
  return `- ${text} (${from === to ? day(from) : `${day(from)} to ${day(to)}`})`;
}

function appealLine({ status, until, how }: Told['appeal']): string {
  switch (status) {
    case 'open':
      return `You can appeal${until === null ? '' : ` until ${moment(until)}`}. ${how}`;
    case 'pending':
      return 'Your appeal is waiting for a moderator.';
    case 'rejected':
      return `Your appeal was rejected. You can appeal again from ${moment(until ?? 0)}. ${how}`;
    case 'upheld':
      return 'Your appeal was upheld.';
    case 'closed':
      return 'This can no longer be appealed.';
  }
}

export function statementText(told: Told, lifted: boolean): string {
  const lines = [
    `${DECISIONS[told.decision]} on ${moment(told.decidedAt)}. ${term(told, lifted)}`,
    told.automatic ? 'This was decided automatically.' : 'A moderator decided this.',
    '',
    'It rests on:',
    ...told.facts.map(factLine),
    ...quotation('The moderator wrote:', told.message),
    '',
    appealLine(told.appeal),
    ...quotation('The answer to your appeal:', told.appeal.message),
    ...(told.case === null ? [] : [`Reference: ${told.case}`]),
  ];
  return lines.map((line) => printable(line)).join('\n');
}
