import { words } from '../../../../text/words.ts';
import {
  CMDLET_NOUNS,
  CMDLET_VERBS,
  CMDLETS,
  FAVOURITES,
  LAUNCHERS,
  PROBES,
  SUITES,
  TOOLS,
  WORDS,
} from './command-names.ts';
import type { Command, Word } from './tokenise.ts';
import { isMaskedPath, isMaskedProgram } from './wildcards.ts';

export type Grade = 'probe' | 'tool' | 'favourite' | 'word' | 'unknown';

/** `shell`: options, absolute paths, variables. `operand`: a host, URL or file. `plain`: a few words or numbers. */
export type Arguments = 'none' | 'shell' | 'operand' | 'plain' | 'sentence';

/** A command, read for which program it runs and with what. */
export interface Invocation {
  readonly name: string;
  readonly grade: Grade;
  /** The name is spelt so that a shell knows it and a filter does not. */
  readonly disguised: boolean;
  /** The name comes with a system folder, or after a launcher such as `sudo`. */
  readonly introduced: boolean;
  readonly takes: Arguments;
  /** The name and its arguments, undisguised. */
  readonly line: string;
}

const GRADES = new Map<string, Grade>(
  Object.entries({ word: WORDS, favourite: FAVOURITES, tool: TOOLS, probe: PROBES }).flatMap(([grade, list]) =>
    words(list).map((name) => [name, grade as Grade] as const),
  ),
);
const CMDLET_NAMES = new Set(words(CMDLETS));
const LAUNCHER_NAMES = new Set(words(LAUNCHERS));
const CMDLET = new RegExp(`^(?:${words(CMDLET_VERBS).join('|')})-(?:(${words(CMDLET_NOUNS).join('|')})|[a-z]+)$`);

/** A name that is suspect with no arguments, separator or disguise contains one of these. */
export const NAME_HINTS: readonly string[] = [
  ...words(`${PROBES} ${CMDLETS} cmd.exe powershell.exe pwsh.exe bin/ system32/ syswow64/`),
  ...words(CMDLET_NOUNS).map((noun) => `-${noun}`),
];

const MAX_NAME_LENGTH = 128;
const PROGRAM_FOLDER = /^(?:\.{0,2}\/)*(?:usr\/+(?:local\/+)?)?s?bin\/+(?:\.\/+)*[^/]+$|\/(?:system32|syswow64)\//;
const SUITE = new RegExp(`^(?:${words(SUITES).join('|')})$`);
const OPTION = /^(?:-[a-zA-Z][\w-]*(?:[=:/].*)?|--[a-z][\w-]+(?:=.*)?|\/[a-zA-Z?](?::.*)?|[ugoa]?\+[rwxs]+|\+%.+)$/;
const ROOTED = /^(?:\w{1,8}=|@)?(?:(?:\.\.?|~\w*)?\/+[a-z.*?[\\]|[a-zA-Z]:[\\/]|\\\\\w|\.\.?\\)|^[/~]$/;
const OPERAND = /^(?:[a-z]+:\/\/|\d{1,3}(?:\.\d{1,3}){3}|localhost\b|\.[a-z]|\*|[\w@.-]*\w\.[a-z]\w{0,7}(?:$|[/:]))/;
// cmd.exe needs no space before a switch.
const GLUED_SWITCH = /^(\w{3,})(?:\.exe)?(?:\/[a-z?])+$/;
// Uses that have no option or path to give them away.
const KNOWN_USE =
  /^(?:net (?:user|localgroup|view|share|use) \S|reg (?:query|add|save|delete) hk|sc (?:query|create) |tar [ctx][a-z]{0,3}f |ps (?:aux|ef)|(?:echo|printf) \S{1,64} >>? [a-z]|cat << )/i;
const WINDOWS_SHELL = /^(?:cmd|powershell|pwsh)\.exe$/;
const RUNNABLE_PATH =
  /^(?:\.|\/tmp|\/dev\/shm|(?:\/usr(?:\/local)?)?\/s?bin)\/[\w.-]+$|^[/\\][\w./\\-]+\.(?:sh|exe|bat|ps1)$/;
const REDIRECTION = /^[<>]/;

/** Whether a command could begin with this word, given in lower case and without a disguise. */
export function beginsCommand(word: string): boolean {
  return GRADES.has(word) || LAUNCHER_NAMES.has(word) || word === 'for' || SUITE.test(word);
}

export function invocationOf({ words: all, spaceless }: Command): Invocation | undefined {
  let at = skipPreamble(all, 0);
  const first = at;
  while (LAUNCHER_NAMES.has(all[at]?.text ?? '')) {
    let next = skipPreamble(all, at + 1);
    while (/^(?:-|\d)/.test(all[next]?.text ?? '') && programOf(all[next] as Word).grade === 'unknown') next++;
    // In `time out` and `start date`, nothing is launched.
    if (next >= all.length || !isLaunched(all, next)) break;
    at = next;
  }
  const word = all[at];
  if (word === undefined) return undefined;

  const program = programOf(word);
  const rest = all.slice(at + 1);
  const line = rest.reduce((before, { text }) => `${before} ${text}`, program.name);
  const takes = rest.length > 0 && KNOWN_USE.test(line) ? 'shell' : argumentsOf(rest);
  return {
    name: program.name,
    grade: program.grade,
    disguised: program.disguised || (spaceless && program.grade !== 'unknown' && /shell|operand|none/.test(takes)),
    introduced: program.introduced || at > first,
    takes,
    line,
  };
}

function isLaunched(all: readonly Word[], at: number): boolean {
  const word = all[at] as Word;
  const { grade, disguised } = programOf(word);
  if (grade !== 'word') return grade !== 'unknown';
  return disguised || LAUNCHER_NAMES.has(word.text) || argumentsOf(all.slice(at + 1)) === 'shell';
}

/** Assignments, redirections and empty variables may all come before the name. */
function skipPreamble(all: readonly Word[], from: number): number {
  let at = from;
  for (let word = all[at]; word !== undefined; word = all[at]) {
    if (REDIRECTION.test(word.text)) at += 2;
    else if (word.text === '' || /^(?:[A-Za-z_]\w*=|[,@]+$)/.test(word.text)) at++;
    else break;
  }
  return at;
}

function programOf({
  text,
  disguised,
  expands,
}: Word): Pick<Invocation, 'name' | 'grade' | 'disguised' | 'introduced'> {
  const written = text.slice(0, MAX_NAME_LENGTH).replace(/^[,@]+/, '');
  const lower = written.toLowerCase();
  // Most words are no program, and are dismissed here.
  if (!GRADES.has(lower) && /^[a-z]*$/.test(lower) && !SUITE.test(lower)) {
    return { name: lower, grade: 'unknown', disguised: false, introduced: false };
  }
  if (isMaskedPath(lower) || isMaskedProgram(lower)) {
    return { name: lower, grade: 'tool', disguised: true, introduced: false };
  }

  const joined = lower.replaceAll('\\', '');
  // In a regular expression, `\d\d` is not `dd`.
  const isEscaped =
    /\w\\+\w|^\\\w\w+$/.test(lower) && !/^(?:\\\w)+$/.test(lower) && GRADES.has(joined.replace(/^.*\//, ''));
  const beforeSwitch = GLUED_SWITCH.exec(lower)?.[1] ?? '';
  const hasSwitch = GRADES.get(beforeSwitch) === 'tool';
  const path = isEscaped ? joined : hasSwitch ? beforeSwitch : lower.replaceAll('\\', '/');
  const isInFolder = PROGRAM_FOLDER.test(path);
  const file = isInFolder || /^(?:[a-z]:|\.|\/)\//.test(path) ? path.slice(path.lastIndexOf('/') + 1) : path;
  const name = file.replace(/\.(?:exe|bat)$/, '');

  let grade = GRADES.get(name) ?? gradeByShape(name, written);
  // Unix names are in lower case, and no one capitalises a Windows command as they do a sentence or an acronym.
  if (written !== lower && /^(?:[A-Z][a-z]+|[A-Z]{1,3})$/.test(written) && name.length < 7 && grade !== 'probe') {
    if (grade !== 'unknown') grade = 'word';
  }
  const isListed = GRADES.has(name) || grade === 'tool' || grade === 'probe';
  if (isListed && grade !== 'probe' && (isInFolder || name !== file)) grade = 'tool';
  const isHidden =
    grade !== 'unknown' && (disguised || (isEscaped && lower.lastIndexOf('\\') > 0) || (expands && name.length > 2));
  return {
    name,
    grade,
    disguised: isHidden,
    introduced: (isInFolder && isListed) || WINDOWS_SHELL.test(file) || ((isEscaped || hasSwitch) && grade === 'tool'),
  };
}

function gradeByShape(name: string, written: string): Grade {
  if (SUITE.test(name)) return 'tool';
  const cmdlet = CMDLET.exec(name);
  if (cmdlet === null) return RUNNABLE_PATH.test(written) ? 'word' : 'unknown';
  if (cmdlet[1] !== undefined) return 'probe';
  if (CMDLET_NAMES.has(name) && written !== name) return 'probe';
  return /-[A-Z]+[a-z]+[A-Z]/.test(written) ? 'tool' : 'word';
}

function argumentsOf(rest: readonly Word[]): Arguments {
  if (rest.length === 0) return 'none';
  // A subcommand or a number may come first, as in `git clone --bare` and `chmod 777 /srv`.
  const leading = rest.slice(0, 2);
  if (leading.some((word, index) => isShellArgument(word, rest[index + 1]))) return 'shell';
  if (leading.some(({ text }) => text.length < 2048 && OPERAND.test(text.slice(0, MAX_NAME_LENGTH)))) return 'operand';
  return rest.length <= 3 && rest.every(({ text }) => /^[ -~]*$/.test(text)) ? 'plain' : 'sentence';
}

function isShellArgument({ text, expands }: Word, next: Word | undefined): boolean {
  if (!REDIRECTION.test(text)) return expands || OPTION.test(text) || ROOTED.test(text);
  // `date>2020` is a filter and `cat</b>` is markup.
  return text === '<<<' || text.endsWith('&') || /^\.{0,2}\/[^/]+\/|^[a-z]\w*\.[a-z]{2,4}$/.test(next?.text ?? '');
}
