import type { Command } from 'commander';
import { collect, type ServerFlags, withServerFlags } from '../server-options.ts';

const HELP = `
Until there is an admin, each start prints a link that makes one. WARDLINE_ADMIN_TOKEN gives a first admin bearer token.

Examples:
  wardline serve
  wardline serve --listen 0.0.0.0:8700 --trust-proxy private --public-url https://wardline.example.com`;

async function run(flags: ServerFlags): Promise<void> {
  const { runServer } = await import('../run-server.ts');
  await runServer(flags);
}

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .summary('run the console and the HTTP API')
    .description('Serves the console at /, the API under /api/v1, and /openapi.json, /metrics and /healthz.')
    .option(
      '--trust-proxy <proxies>',
      'what stands in front: addresses, ranges or names such as loopback; repeat it or use commas',
      collect,
    )
    .option('--forwarded-header <name>', 'the header in which they name the client (default: x-forwarded-for)')
    .addHelpText('after', HELP);
  withServerFlags(command, '127.0.0.1:8700').action(run);
}
