import { words } from '../../../../text/words.ts';
import type { Match } from '../../rule.ts';
import { TOPICS } from './command-names.ts';
import { type Invocation, invocationOf } from './invocation.ts';
import { type Command, commandsOf, type Opener } from './tokenise.ts';

export interface Setting {
  /** The text is prose, a script or a search, where commands are quoted honestly. */
  readonly isTalk: boolean;
  /** The field is named for holding a command. */
  readonly asksForCommand: boolean;
}

/** What comes before a command: nothing, a value such as `8.8.8.8`, one word, or more. */
type Lead = 'nothing' | 'value' | 'word' | 'more';

const TOPIC_NAMES = new Set(words(TOPICS));
const NOT_A_SUBSTITUTION = /^\$\((?:[A-Z_]+\)|['"]?[\w-]+['"]?\)\.\w+\(|this\)|document\)|window\))/;
const SECRET_READ = /\/etc\/+(?:passwd|shadow)\b|\/proc\/self\/environ|\.ssh\/id_|\b(?:win|boot)\.ini\b/i;
const REMOTE_SHELL = /\/dev\/(?:tcp|udp)\/[\w.]{1,64}\/\d|^(?:nc|ncat|netcat) .{0,80}-[ec] (?:\/bin\/|cmd|(?:ba)?sh\b)/;
const CALL_OUT = /^(?:wget|curl|tftp|nslookup|certutil|bitsadmin|mshta|nc|ncat|iwr) .{0,80}\w\.\w/;
const DELAY = /^(?:sleep \d+|ping -[cn] ?\d+ \S+|timeout \/t \d+)(?: #| ?$)/;

/** The worst command that stands in command position. */
export function findCommand(text: string, setting: Setting): Match | undefined {
  let found: Match | undefined;
  let lead: Lead = 'nothing';

  for (const command of commandsOf(text)) {
    const call = invocationOf(command);
    if (call !== undefined && isSuspect(text, command, call, lead, setting)) {
      const excerpt = text.slice(command.start, command.end).trim();
      if (isCertain(excerpt, command, call, lead, setting)) return { severity: 'hard', excerpt };
      found ??= { severity: 'soft', excerpt };
      // Only what follows the first value can be certain.
      if (lead === 'more') break;
    }
    lead = command.opener === 'start' ? leadOf(command, call) : 'more';
  }
  return found;
}

function leadOf(command: Command, call: Invocation | undefined): Lead {
  const [first, second] = command.words;
  if (first === undefined) return 'nothing';
  // After a program, a separator only continues a command line. `test` is everyone's first value, though.
  const isProgram = call !== undefined && call.grade !== 'unknown' && call.name.length > 1 && call.name !== 'test';
  if (second !== undefined || isProgram) return 'more';
  return /^[\p{L}_-]{2,}$|^\w+=/u.test(first.text) ? 'word' : 'value';
}

function isSuspect(text: string, command: Command, call: Invocation, lead: Lead, setting: Setting): boolean {
  const { opener } = command;
  const after = text.slice(command.end, command.end + 32);
  // `$(id).hide()` is jQuery, and `$(CC)` a makefile's variable.
  if (opener === 'substitution' && NOT_A_SUBSTITUTION.test(text.slice(command.start, command.start + 64))) return false;
  if (call.grade === 'unknown') return !setting.isTalk && isUnknownProgram(text, command, call, lead);
  if (REMOTE_SHELL.test(call.line)) return true;
  if (setting.isTalk) return isOutOfPlaceInTalk(opener, call, lead);
  // `e^x` is not `ex`.
  if (call.disguised && (call.name.length > 2 || !text.includes('^') || call.takes === 'shell')) return true;
  if (call.takes === 'sentence') return false;

  if (opener === 'start' || opener === 'group' || opener === 'rest') {
    if (opener !== 'start' && lead !== 'nothing') return call.takes === 'shell' && call.grade !== 'word';
    const isEnclosed = opener === 'group' && /^;? ?[)}]$/.test(after) && !TOPIC_NAMES.has(call.name);
    return standsAlone(call, setting.asksForCommand, isEnclosed || /^[\r\n]+$/.test(after));
  }
  return followsSeparator(opener, call, lead, !/\w/.test(after));
}

/** Without a separator, the value is a command only if it reads as a command line. */
function standsAlone({ name, grade, takes, introduced }: Invocation, isAskedFor: boolean, isEnded: boolean): boolean {
  if (takes === 'shell') return true;
  if (grade === 'word') return false;
  if (grade === 'probe' || introduced || takes === 'operand') return true;
  if (takes === 'none') return grade === 'tool' && isEnded;
  return isAskedFor || (grade === 'tool' && (isEnded || !TOPIC_NAMES.has(name)));
}

/** Lists are written with the same separators, so a bare word counts only where a list would not have it. */
function followsSeparator(opener: Opener, call: Invocation, lead: Lead, isLast: boolean): boolean {
  const { grade, takes, introduced } = call;
  if (takes === 'shell' || grade === 'probe' || introduced) return true;
  if (opener === 'substitution') return true;
  if (takes === 'operand') return grade !== 'word' || (lead !== 'more' && opener !== 'line');
  if (grade === 'tool' && lead === 'more')
    return isLast && (takes === 'plain' || call.name.length > 3 || call.name.endsWith('sh'));
  if (grade === 'tool') return isLast || takes === 'plain' || lead !== 'word';
  if (grade === 'word') return lead === 'nothing' && isLast && opener !== 'line';
  if (DELAY.test(call.line)) return true;
  if (lead === 'word') return isLast && (opener === 'chain' || opener === 'backtick');
  return lead !== 'more' && (isLast || opener === 'chain');
}

/** A name that is on no list needs a substitution to itself, or a value and a separator before it and options after. */
function isUnknownProgram(
  text: string,
  { opener, start, end }: Command,
  { name, takes }: Invocation,
  lead: Lead,
): boolean {
  if (lead === 'more' || !/^[a-z][\w.-]+$/.test(name)) return false;
  if (opener === 'substitution') return /^.\([a-z][^(]*\)$/.test(text.slice(start, end + 1));
  return (opener === 'chain' || opener === 'pipe') && lead !== 'word' && takes === 'shell';
}

/** People quote commands, but not glued to a value, disguised, or chained to read the password file. */
function isOutOfPlaceInTalk(opener: Opener, call: Invocation, lead: Lead): boolean {
  if (opener === 'start') return call.disguised && call.takes === 'shell' && SECRET_READ.test(call.line);
  if (opener !== 'chain' && opener !== 'pipe' && opener !== 'substitution' && opener !== 'ampersand') return false;
  if (SECRET_READ.test(call.line) && call.takes === 'shell') return true;
  if (lead === 'more' || call.grade === 'word') return false;
  if (lead === 'nothing' && opener === 'chain' && call.takes === 'none') return true;
  return call.disguised || call.takes === 'shell' || isHostile(call);
}

function isHostile({ name, grade, line }: Invocation): boolean {
  return (
    grade === 'probe' ||
    name === 'uname' ||
    [SECRET_READ, REMOTE_SHELL, CALL_OUT, DELAY].some((sign) => sign.test(line))
  );
}

/** A value, a separator, and then what only an intruder would run. */
function isCertain(written: string, { opener }: Command, call: Invocation, lead: Lead, { isTalk }: Setting): boolean {
  if (isTalk || lead === 'more' || call.grade === 'unknown' || call.takes === 'sentence') return false;
  // `tools=ping|netstat` is a list.
  if (call.takes !== 'shell' && call.takes !== 'operand' && lead === 'word' && !call.disguised) return false;
  // `pytest && curl https://…` is a build step.
  const isStep = lead === 'word' && /^(?:&&|\|\|) /.test(written) && !call.disguised;
  if (isStep && (CALL_OUT.test(call.line) || DELAY.test(call.line)) && !REMOTE_SHELL.test(call.line)) return false;
  if (opener === 'substitution' || opener === 'backtick') return isHostile(call) && call.takes !== 'none';
  if (opener === 'chain') return isHostile(call) || (call.disguised && call.name.length > 2);
  return (
    (opener === 'pipe' || opener === 'ampersand') &&
    isHostile(call) &&
    (call.takes !== 'none' || call.name === 'whoami')
  );
}
