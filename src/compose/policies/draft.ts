import { resolve } from 'node:path';
import { InputError, PolicyError, type PolicyProblem } from '../../core/errors.ts';
import { parseFlag, parseLabel } from '../../core/input.ts';
import { type PolicySource, readPolicyText } from '../../engine/policy/read-file.ts';
import { quoted } from '../../text/printable.ts';
import { type CompiledPolicy, compilePolicy, problemsOf } from '../policy.ts';
import type { Runtime } from '../runtime.ts';
import { type Confinement, confine } from './confine.ts';
import { declaring, recordedNames } from './host-names.ts';
import { reachesOf } from './reaches.ts';
import type { Reading } from './readings.ts';
import type { VersionRow } from './tables.ts';

const LARGEST_TEXT = 1024 * 1024;

/** A text that has been found sound. */
export interface Draft {
  /** The document as written, without the names of the host's functions. */
  readonly json: string;
  readonly source: PolicySource;
  readonly policy: CompiledPolicy;
  readonly folder: string | null;
  readonly confinement: Confinement;
}

export function parseText(text: unknown): string {
  if (typeof text !== 'string') throw new InputError('text', `expected YAML or JSON as text, not ${quoted(text)}.`);
  if (Buffer.byteLength(text) > LARGEST_TEXT)
    throw new InputError('text', 'is larger than the limit of 1 MiB.', undefined, 'limit_exceeded');
  if (/[\0\p{Cs}]/u.test(text)) throw new InputError('text', 'has a NUL or half of a surrogate pair.');
  return text;
}

/** A process that prepares a feature learns of a missing secret, but not on which line it is named. */
function withLines(problems: readonly PolicyProblem[], { lineOf }: PolicySource): PolicyProblem[] {
  return problems.map((problem) => ({ ...problem, line: problem.line ?? lineOf?.(problem.path.split('.')) }));
}

/** A detector's options may be anything, even a map that holds itself by an alias. */
function jsonOf(document: unknown): string {
  try {
    return JSON.stringify(document);
  } catch {
    throw new PolicyError([
      { path: '', message: "A detector's options must be plain data that does not hold itself." },
    ]);
  }
}

/** Checks a text as the successor of a version, or throws all of its mistakes. It changes nothing. */
export async function readDraft(
  runtime: Runtime,
  { role, store, code, httpCode, barrier, warn }: Reading,
  before: VersionRow,
  text: string,
  options: Record<string, unknown>,
): Promise<Draft> {
  const isTrusted = parseFlag(options.trusted, 'trusted');
  if (options.folder !== undefined && !isTrusted) throw new InputError('folder', 'is only for a trusted text.');
  const folder = options.folder === undefined ? before.folder : resolve(parseLabel(options.folder, 'folder', 4096));
  if (text.trim() === '')
    throw new PolicyError([{ path: '', line: 1, message: 'The text is empty. For the defaults, write "version: 1".' }]);
  const written = readPolicyText(text);
  const confinement = confine(written.document, before, isTrusted, barrier);
  const isRefused = confinement.mistakes.length > 0;
  // Only the app is sure to have the files. And what is refused is not touched, or the answer would tell of it.
  const namesFiles = reachesOf(written.document).some(({ kind }) => kind === 'file');
  const isRecorded = namesFiles && (isRefused || (role !== 'app' && options.folder === undefined));
  const document = declaring(written.document, await recordedNames(store));
  const source = { ...written, document, folder: folder ?? '.', isRecorded };

  const refusals = problemsOf(confinement.mistakes, source);
  try {
    const policy = compilePolicy(source, code, warn, httpCode);
    if (isRefused) throw new PolicyError([]);
    if (role === 'app') await runtime.prepare(policy);
    return { json: jsonOf(written.document), source, policy, folder, confinement };
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    const problems = [...withLines(error.problems, source), ...refusals];
    throw new PolicyError(problems.sort((a, b) => (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE)));
  }
}
