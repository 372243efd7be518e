import { constants, createReadStream } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { InputError, messageOf, WardlineError } from '../../../core/errors.ts';
import { printable } from '../../../text/printable.ts';

export interface Input {
  /** As given. */
  readonly name: string;
  /** For messages. */
  readonly label: string;
  /** Undefined for a pipe, which can be read only once. */
  readonly size: number | undefined;
  open(chunkBytes: number): AsyncIterable<Uint8Array | string>;
}

const FAULTS: Readonly<Record<string, readonly [problem: string, remedy: string]>> = {
  ENOENT: ['does not exist', 'Check the path.'],
  ENOTDIR: ['does not exist', 'Check the path.'],
  EACCES: ['cannot be read: permission denied', 'Run as a user who may read it, or pipe it to standard input.'],
  EMFILE: ['cannot be opened: too many files are open', 'Raise `ulimit -n`, or replay fewer overlapping files.'],
};

/** Checks every file before any is read. One that is named twice, by whatever path, is kept once. */
export async function findInputs(
  names: readonly string[],
  stdin: NodeJS.ReadableStream | undefined,
): Promise<{ inputs: Input[]; repeated: Input[] }> {
  if (names.length === 0) throw new InputError('files', 'no log is named.', 'Name a file, or - for standard input.');
  const inputs = new Map<string, Input>();
  const repeated: Input[] = [];
  for (const name of names) {
    const { identity, input } = name === '-' ? standardInput(stdin) : await fileInput(name);
    if (inputs.has(identity)) repeated.push(input);
    else inputs.set(identity, input);
  }
  return { inputs: [...inputs.values()], repeated };
}

export function unreadableFile({ name, label }: Pick<Input, 'name' | 'label'>, cause: unknown): WardlineError {
  if (cause instanceof WardlineError) return cause;
  const code = cause instanceof Error && 'code' in cause ? String(cause.code) : '';
  const [problem, remedy] = FAULTS[code] ?? [`cannot be read: ${printable(messageOf(cause))}`];
  return new WardlineError('unreadable_file', `${label} ${problem}.`, { field: name, remedy, cause });
}

function standardInput(stdin: NodeJS.ReadableStream | undefined): { identity: string; input: Input } {
  const open = () => stdin ?? process.stdin;
  return { identity: '-', input: { name: '-', label: 'Standard input', size: undefined, open } };
}

async function fileInput(name: string): Promise<{ identity: string; input: Input }> {
  const label = printable(name);
  try {
    const stats = await stat(name, { bigint: true });
    if (stats.isDirectory()) {
      const remedy = `Name the files in it, such as ${label.replace(/\/$/, '')}/*.log.`;
      throw new WardlineError('unreadable_file', `${label} is a directory.`, { field: name, remedy });
    }
    await access(name, constants.R_OK);
    const size = stats.isFile() ? Number(stats.size) : undefined;
    const open = (highWaterMark: number) => createReadStream(name, { highWaterMark });
    // Some network file systems report no inode.
    return { identity: stats.ino ? `${stats.dev}:${stats.ino}` : `path:${name}`, input: { name, label, size, open } };
  } catch (error) {
    throw unreadableFile({ name, label }, error);
  }
}
