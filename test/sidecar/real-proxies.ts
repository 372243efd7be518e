import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { programPath } from '../../scripts/programs.js';
import { ROOT, start } from '../support/processes.ts';
import { tempFolder } from '../support/temp.ts';
import { clientOf, eventually, freePort, openApp, startCommand } from './support.ts';

/** Clients connect from these, since the proxies believe no header about them. Linux has all of 127/8 on loopback. */
export const SUSPECT = '127.0.0.9';
export const NEIGHBOUR = '127.0.0.7';
/** A load balancer in front of the proxy, which the endpoint trusts. */
export const BALANCER = '127.0.0.5';

const POLICY = { http: { judgePrivateAddresses: true, challenge: { work: 256 } } };

/** For each proxy: its example, and the files and arguments that run it from a folder, on loopback and calling nobody. */
const PROXIES = {
  nginx: {
    example: 'nginx.conf',
    args: (folder) => ['-p', folder, '-c', 'main.conf', '-e', 'stderr'],
    files: (site, port) => ({
      'site.conf': site.replace('listen 8080', `listen 127.0.0.1:${port}`),
      'main.conf': `daemon off; master_process off; pid nginx.pid; error_log stderr warn; events {}
        http {
          access_log off;
          ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${use};`).join(' ')}
          include site.conf;
        }`,
    }),
  },
  caddy: {
    example: 'Caddyfile',
    args: () => ['run', '--config', 'Caddyfile'],
    files: (site, port) => ({
      Caddyfile: `{\nadmin off\nauto_https off\n}\n${site.replace(':8080 {', `:${port} {\nbind 127.0.0.1`)}`,
    }),
  },
  traefik: {
    example: 'traefik.yaml',
    args: () => ['--configFile=main.yaml'],
    files: (site, port) => ({
      'site.yaml': site,
      'main.yaml': JSON.stringify({
        global: { checkNewVersion: false, sendAnonymousUsage: false },
        entryPoints: { web: { address: `127.0.0.1:${port}`, forwardedHeaders: { trustedIPs: [BALANCER] } } },
        providers: { file: { filename: 'site.yaml', watch: false } },
      }),
    }),
  },
};

/** A real proxy on the shipped example, with only its ports changed unless `edit` does more. */
export async function openBehind(name, { edit = (site) => site, answer } = {}) {
  const { example, args, files } = PROXIES[name];
  const app = await openApp(answer);
  const flags = ['--proxy', name, '--trust-proxy', `127.0.0.1,${BALANCER}`, '--runs', 'none'];
  const endpoint = await startCommand(['forward-auth', ...flags], { policy: POLICY });
  const port = await freePort();
  const site = edit(readFileSync(join(ROOT, 'examples/proxies', example), 'utf8')).replace(
    /127\.0\.0\.1:(9180|3000)\b/g,
    (_, shipped) => `127.0.0.1:${shipped === '9180' ? endpoint.port : app.port}`,
  );
  const cwd = tempFolder();
  for (const [file, text] of Object.entries(files(site, port))) writeFileSync(join(cwd, file), text);
  const env = { HOME: cwd, XDG_CONFIG_HOME: cwd, XDG_DATA_HOME: cwd };
  const { output } = start(programPath(name), args(cwd), { cwd, env });
  await eventually(async () =>
    expect(await clientOf(port).status('/').catch(String), output.stdout + output.stderr).toBe(200),
  );
  app.reached.length = 0;

  const from = (localAddress) => clientOf(port, { localAddress });
  /** Stops the endpoint, so that all of its findings are stored. */
  async function signalsOf(address) {
    endpoint.child.kill('SIGTERM');
    await endpoint.done;
    const { history } = await endpoint.run('explain', address);
    return history.flatMap(({ kind, type }) => (kind === 'signal' ? [type] : [])).reverse();
  }
  return { port, app, reached: app.reached, endpoint, output, from, signalsOf };
}
