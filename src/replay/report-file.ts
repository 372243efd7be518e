import { constants, fstatSync, type Stats } from 'node:fs';
import { access, open, realpath, stat, unlink, writeFile } from 'node:fs/promises';
import { InputError, messageOf } from '../core/errors.ts';
import { printable } from '../text/printable.ts';

const FIELD = '--html';
const DOCTYPE = '<!doctype html';
const FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'permission denied',
  EEXIST: 'it is a link that leads nowhere',
  ENOSPC: 'the disk is full',
};

function unwritable(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return new InputError(FIELD, `${printable(path)} cannot be written: ${FAULTS[code] ?? printable(messageOf(error))}.`);
}

async function isPage(path: string): Promise<boolean> {
  if (/\.html?$/i.test(await realpath(path))) return true;
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(DOCTYPE.length)).finally(() => file.close());
  return buffer.toString().toLowerCase() === DOCTYPE;
}

async function checkReplaceable(path: string, existing: Stats, inputs: readonly string[]): Promise<void> {
  const refusal = (problem: string): InputError =>
    new InputError(FIELD, `${printable(path)} ${problem}.`, 'Name a file for the report, such as report.html.');
  if (existing.isDirectory()) throw refusal('is a directory');
  await access(path, constants.W_OK);
  if (!existing.isFile()) return;
  for (const name of inputs) {
    const input = name === '-' ? fstatSync(0) : await stat(name).catch(() => undefined);
    // Some network file systems report no inode.
    const isSame = existing.ino ? input?.ino === existing.ino && input.dev === existing.dev : name === path;
    if (isSame) throw refusal('is one of the logs');
  }
  // In `--html *.log`, the first log is taken for the report's name.
  if (existing.size > 0 && !(await isPage(path))) throw refusal('exists and is not an HTML page');
}

/** Throws if a report could not be written here, or would destroy something. It leaves no file behind. */
export async function checkReportPath(path: string, inputs: readonly string[]): Promise<void> {
  if (path === '' || path.startsWith('-'))
    throw new InputError(FIELD, 'needs the name of a file, such as report.html.');
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing) return await checkReplaceable(path, existing, inputs);
    await writeFile(path, '', { flag: 'wx' });
    await unlink(path);
  } catch (error) {
    throw unwritable(path, error);
  }
}

export function writeReport(path: string, page: string): Promise<void> {
  return writeFile(path, page).catch((error) => Promise.reject(unwritable(path, error)));
}
