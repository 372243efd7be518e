import type { Command } from 'commander';
import { parseChoice } from '../../core/input.ts';
import { PROXY_NAMES } from '../../server/forward-auth/proxies.ts';
import { adminListenOption, collect, type ServerFlags, withServerFlags } from '../server-options.ts';

interface Flags extends ServerFlags {
  readonly proxy: string;
  readonly runs?: string[];
}

const HELP = `
Examples:
  wardline forward-auth --proxy nginx --runs none
  wardline forward-auth --proxy traefik --listen 0.0.0.0:9180 --trust-proxy 172.18.0.0/16 --runs wordpress`;

async function run(flags: Flags): Promise<void> {
  const proxy = parseChoice(flags.proxy, '--proxy', PROXY_NAMES);
  const { absentSoftware } = await import('../../server/forward-auth/absent-software.ts');
  const isAbsent = flags.runs && absentSoftware(flags.runs, '--runs');
  const { forwardAuth } = await import('../../server/forward-auth/forward-auth.ts');
  const { createHttpServer } = await import('../../server/listener.ts');
  const { runServer } = await import('../run-server.ts');
  await runServer(
    { trustProxy: ['loopback'], ...flags },
    {
      purpose: `for checks from ${proxy}`,
      create: ({ ward, addresses }) =>
        createHttpServer().on('request', forwardAuth(ward, { proxy, addresses, isAbsent })),
    },
  );
}

export function addForwardAuth(program: Command): void {
  const command = program
    .command('forward-auth')
    .summary('judge requests for nginx, Caddy or Traefik')
    .description('Runs an endpoint that your proxy asks about each request. It sees no bodies and no answers.')
    .requiredOption('--proxy <name>', `which proxy asks: ${PROXY_NAMES.join(', ')}`)
    .option(
      '--trust-proxy <proxies>',
      'who may ask: addresses, ranges or names; repeat it or use commas (default: loopback)',
      collect,
    )
    .option(
      '--runs <software>',
      'what the site runs, such as wordpress, or none; a request for other software then counts as a probe',
      collect,
    )
    .addOption(adminListenOption())
    .addHelpText('after', HELP);
  withServerFlags(command, '127.0.0.1:9180').action(run);
}
