import type { Wardline, WardlineOptions } from '../compose/api.ts';
import { printable } from '../text/printable.ts';

/**
 * Opens the store for one command. The library is loaded only now, so that `--help` and `--version` start quickly.
 * A mistyped path must not pass for an empty store, so a missing file is pointed out.
 */
export async function withWardline<Result>(
  { store, tablePrefix, policy }: Pick<WardlineOptions, 'store' | 'tablePrefix' | 'policy'>,
  need: 'reads' | 'writes',
  use: (ward: Wardline) => Promise<Result>,
): Promise<Result> {
  const [{ openWardline }, { missingFileOf }] = await Promise.all([
    import('../compose/open.ts'),
    import('../store/open-store.ts'),
  ]);
  const missing = missingFileOf(store);
  // Nothing is recorded there, and a command that only reads should leave no file behind.
  const isEmpty = missing !== undefined && need === 'reads';
  const ward = await openWardline({ store: isEmpty ? 'memory' : store, tablePrefix, policy }, 'command');
  if (missing !== undefined) {
    const what = isEmpty ? 'There is no store at' : 'Created a new store at';
    process.stderr.write(
      `wardline: ${what} ${printable(missing)}. If your app's is elsewhere, name it with --store.\n`,
    );
  }
  try {
    return await use(ward);
  } finally {
    await ward.close();
  }
}
