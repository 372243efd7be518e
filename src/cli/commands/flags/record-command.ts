import type { Command } from 'commander';
import type { Flag } from '../../../review/flags/flag.ts';

/** A command about one record on one track. */
export function recordCommand(flags: Command, name: string, description: string): Command {
  return flags
    .command(name)
    .description(description)
    .argument('<record>', 'type:id, such as post:981')
    .option('--track <name>', 'the track (default: default)');
}

export function describeFlag({ record, track, state, decision }: Flag): string {
  const how = decision ? `${decision.actor} ${state} its flag` : 'it is flagged';
  return `${record} is ${state === 'cleared' ? 'valid' : 'invalid'} on the ${track} track: ${how}.`;
}
