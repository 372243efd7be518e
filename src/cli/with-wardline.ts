import type { Wardline, WardlineOptions } from '../compose/api.ts';
import { printable } from '../text/printable.ts';

type Target = Pick<WardlineOptions, 'store' | 'tablePrefix' | 'policy' | 'background'>;

// The library is loaded only when a command needs it, so that `--help` and `--version` start quickly.
async function open({ store, tablePrefix, policy, background }: Target): Promise<Wardline> {
  const { openWardline } = await import('../compose/open.ts');
  return openWardline({ store, tablePrefix, policy, background }, 'command');
}

export async function missingFileOf({ store }: Target): Promise<string | undefined> {
  return (await import('../store/open-store.ts')).missingFileOf(store);
}

async function using<Result>(ward: Wardline, use: (ward: Wardline) => Promise<Result>): Promise<Result> {
  try {
    return await use(ward);
  } finally {
    await ward.close();
  }
}

/** A mistyped path must not pass for an empty store, so a missing file is pointed out. */
function pointOut(what: string, file: string): void {
  process.stderr.write(`wardline: ${what} ${printable(file)}. If your app's is elsewhere, name it with --store.\n`);
}

/** Opens the store, and creates it if need be. The caller closes it. */
export async function openForWriting(target: Target): Promise<Wardline> {
  const missing = await missingFileOf(target);
  const ward = await open(target);
  if (missing !== undefined) pointOut('Created a new store at', missing);
  if (target.store === 'memory')
    process.stderr.write('wardline: A store in memory ends with this command, so nothing is kept.\n');
  return ward;
}

/**
 * Opens the store for one command. Where there is none, the command runs in memory first, so that neither reading nor
 * a mistake leaves a file behind. A `use` that writes may therefore run twice, and must print nothing.
 */
export async function withWardline<Result>(
  target: Target,
  need: 'needs its policy' | 'reads' | 'writes',
  use: (ward: Wardline) => Promise<Result>,
): Promise<Result> {
  const missing = await missingFileOf(target);
  if (missing === undefined) return using(await (need === 'writes' ? openForWriting : open)(target), use);
  const result = await using(await open({ ...target, store: 'memory' }), use);
  if (need === 'writes') return using(await openForWriting(target), use);
  if (need === 'reads' || target.store !== undefined) pointOut('There is no store at', missing);
  return result;
}
