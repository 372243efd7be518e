import type { Command } from 'commander';
import { printable } from '../../text/printable.ts';
import { type StoreFlags, withStoreFlags } from '../options.ts';
import { openForWriting } from '../with-wardline.ts';

function clientLeaves(): Promise<unknown> {
  return new Promise((resolve) => {
    process.stdin.once('end', resolve).once('close', resolve);
    for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, resolve);
  });
}

export function addMcp(program: Command): void {
  const command = program
    .command('mcp')
    .summary('serve tools to an MCP client')
    .description('Speaks MCP on standard input and output: screening, cleaning, and reading standings and cases.')
    .addHelpText('after', '\nExample:\n  wardline mcp --store sqlite:/srv/app/wardline.db');

  withStoreFlags(command).action(async (flags: StoreFlags) => {
    const { serveMcp } = await import('../../server/mcp/server.ts');
    const ward = await openForWriting({ ...flags, background: true });
    try {
      ward.on('warning', ({ message }) => process.stderr.write(`wardline: ${printable(message)}\n`));
      const server = serveMcp(ward);
      await clientLeaves();
      await server.close();
    } finally {
      await ward.close();
    }
  });
}
