import type { Command } from 'commander';
import type { Stats } from '../../compose/api.ts';
import { runtimeOf } from '../../compose/runtime-of.ts';
import { formatTime } from '../../core/duration.ts';
import { counted, table } from '../../text/table.ts';
import { countOf, type StoreFlags, withStoreFlags } from '../options.ts';
import { print } from '../output.ts';
import { withWardline } from '../with-wardline.ts';

interface Flags extends StoreFlags {
  readonly track?: string;
  readonly top: string | true;
}

function topLines(top: Stats['top']): string[] {
  const rows = top.map(({ score, subject, track, state, verdict }) => {
    const term = verdict?.expiresAt ? `until ${formatTime(verdict.expiresAt)}` : 'for good';
    return [String(score), subject, track, state, verdict ? `${verdict.outcome} ${term}` : ''];
  });
  return rows.length > 0 ? table(['Score', 'Subject', 'Track', 'State', 'Verdict'], rows) : ['Nobody has a score.'];
}

export function addStats(program: Command): void {
  const command = program
    .command('stats')
    .summary('show counts and the highest scores')
    .description('Shows the settings in force, what the store holds, and who scores highest now.')
    .option('--top [count]', 'how many of the highest scores to list', '10')
    .option('--track <name>', 'one track only (default: all)')
    .addHelpText('after', '\nExample:\n  wardline stats --top 25 --track http');

  withStoreFlags(command).action((flags: Flags) =>
    withWardline(flags, 'reads', async (ward) => {
      const stats = await ward.stats({
        top: flags.top === true ? undefined : countOf(flags.top, '--top'),
        track: flags.track,
      });
      const { document, http } = runtimeOf(ward).policy;
      const detectors = Object.entries(http.detectors).map(([name, { mode }]) => [name, mode] as const);
      const settings = {
        version: program.version(),
        preset: document.preset ?? 'balanced',
        detectors: Object.fromEntries(detectors),
      };
      const tracks = stats.tracks.map(({ track, mode, subjects, underVerdict }) => [
        track,
        mode,
        String(subjects),
        String(underVerdict),
      ]);
      await print(flags, { ...settings, ...stats }, [
        `Wardline ${settings.version} on ${stats.store}, with the ${settings.preset} preset.`,
        `Request detectors: ${detectors.map(([name, mode]) => (mode === 'enforce' ? name : `${name} (${mode})`)).join(', ')}.`,
        `Lists: ${stats.lists.allow} allowed, ${stats.lists.deny} denied. ${counted(stats.pendingCases, 'pending case')}, ${counted(stats.deadLetters, 'dead letter')}.`,
        '',
        ...table(['Track', 'Mode', 'Subjects', 'Under a verdict'], tracks),
        '',
        ...topLines(stats.top),
      ]);
    }),
  );
}
