import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { type ListenAddress, parseListenAddress } from '../../server/listen-address.ts';
import { adminListenOption, collect, type ServerFlags, waitOf, withServerFlags } from '../server-options.ts';

interface Flags extends ServerFlags {
  readonly upstream: string;
  readonly timeout: string;
  readonly idleTimeout?: string;
  readonly rewriteHost?: boolean;
}

const HELP = `
Examples:
  wardline proxy --upstream http://127.0.0.1:3000 --listen 0.0.0.0:8080
  wardline proxy --upstream http://app:3000 --listen 0.0.0.0:8080 --trust-proxy private`;

const LOCAL_HOST = /^\[?(?:localhost|127\.0\.0\.1|0\.0\.0\.0|::1?)\]?$/;

function isSameServer({ protocol, hostname, port }: URL, listen: ListenAddress): boolean {
  if (protocol !== 'http:' || Number(port || 80) !== listen.port) return false;
  return hostname === listen.host || (LOCAL_HOST.test(hostname) && LOCAL_HOST.test(listen.host));
}

async function run(flags: Flags): Promise<void> {
  const { parseUpstream } = await import('../../server/proxy/upstream.ts');
  const upstream = parseUpstream(flags.upstream, '--upstream');
  if (isSameServer(upstream, parseListenAddress(flags.listen, '--listen')))
    throw new InputError('--upstream', 'is where the proxy itself would listen.', 'Give --listen another port.');
  const timeout = waitOf(flags.timeout, '--timeout');
  const idleTimeout = flags.idleTimeout === undefined ? undefined : waitOf(flags.idleTimeout, '--idle-timeout');
  const { createReverseProxy } = await import('../../server/proxy/proxy.ts');
  const { runServer } = await import('../run-server.ts');
  await runServer(flags, {
    purpose: `in front of ${upstream.href}`,
    create: ({ ward, addresses, log }) =>
      createReverseProxy(ward, {
        upstream,
        addresses,
        timeout,
        idleTimeout,
        rewriteHost: flags.rewriteHost,
        onFailure: (problem) => log.upstreamFailed(problem),
      }),
  });
}

export function addProxy(program: Command): void {
  const command = program
    .command('proxy')
    .summary('guard an app in any language, as its reverse proxy')
    .description('Runs a reverse proxy that passes to the app whatever the request guard allows.')
    .requiredOption('--upstream <url>', 'the app: an http or https URL, which may have a base path')
    .option(
      '--trust-proxy <proxies>',
      'what stands in front: addresses, ranges or names such as cloudflare; repeat it or use commas',
      collect,
    )
    .option('--forwarded-header <name>', 'the header in which they name the client (default: x-forwarded-for)')
    .option('--rewrite-host', "send the upstream's name as Host, not the one that the client sent")
    .option('--timeout <time>', 'how long the app may take to begin an answer', '60s')
    .option('--idle-timeout <time>', 'how long an answer or a WebSocket may be silent (default: no limit)')
    .addOption(adminListenOption())
    .addHelpText('after', HELP);
  withServerFlags(command, '127.0.0.1:8080').action(run);
}
