import type { Command } from 'commander';
import { PolicyError, StoreError } from '../../core/errors.ts';
import type { Check } from '../../engine/check.ts';
import { counted } from '../../text/table.ts';
import { EXIT } from '../failure.ts';
import { type StoreFlags, withStoreFlags } from '../options.ts';
import { print } from '../output.ts';
import { missingFileOf, withWardline } from '../with-wardline.ts';

async function checksOf(flags: StoreFlags): Promise<Check[]> {
  const [{ diagnose }, { runtimeOf }] = await Promise.all([
    import('../../compose/diagnosis.ts'),
    import('../../compose/runtime-of.ts'),
  ]);
  const missing = await missingFileOf(flags);
  const target = missing === undefined ? flags : { ...flags, store: 'memory' };
  try {
    const checks = await withWardline(target, 'reads', (ward) => diagnose(runtimeOf(ward)));
    if (missing === undefined) return checks;
    const message = `There is none at ${missing}. An app makes it on its first start; if yours is elsewhere, give --store.`;
    return checks.map((check) => (check.name === 'store' ? { ...check, message } : check));
  } catch (error) {
    if (error instanceof StoreError) return [{ name: 'store', status: 'problem', message: error.message }];
    if (!(error instanceof PolicyError)) throw error;
    return error.problems.map(({ path, message }) => ({ name: path || 'policy', status: 'problem', message }));
  }
}

export function addDoctor(program: Command): void {
  const command = program
    .command('doctor')
    .summary('name whatever keeps a control from working')
    .description(
      'Checks the store, the policy and each control. Exits 1 if there is a problem; warnings do not count.',
    );

  withStoreFlags(command).action(async (flags: StoreFlags) => {
    const checks = await checksOf(flags);
    const problems = checks.filter(({ status }) => status === 'problem').length;
    const width = Math.max(...checks.map(({ name }) => name.length));
    await print(flags, { healthy: problems === 0, checks }, [
      ...checks.map(({ name, status, message }) => `${status.padEnd(7)}  ${name.padEnd(width)}  ${message}`),
      '',
      problems === 0 ? 'Everything works.' : `Found ${counted(problems, 'problem')}.`,
    ]);
    if (problems > 0) process.exitCode = EXIT.badInput;
  });
}
