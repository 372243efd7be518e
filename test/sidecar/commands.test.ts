import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Agent } from 'node:http';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { controlCodesIn, openTerminal } from '../cli/terminal.ts';
import { start } from '../support/processes.ts';
import { SCANNER, serve } from '../support/site.ts';
import { tempFolder } from '../support/temp.ts';
import { answerOf, eventually, freePort, open, openApp, startCommand } from './support.ts';

const AS_SCANNER = { headers: { 'x-forwarded-for': SCANNER } };
const startProxy = (port, more = [], options = {}) =>
  startCommand(['proxy', '--upstream', `http://127.0.0.1:${port}`, '--trust-proxy', 'loopback', ...more], options);

describe('the terminal', () => {
  it('shows the address, verdicts and warnings, with no control codes', async () => {
    const { output, status, port } = await startProxy(await freePort());
    expect(output.stdout).toContain(`Listening on http://127.0.0.1:${port} in front of http://127.0.0.1:`);
    expect(await status('/%1b%5b2J%e2%80%ae/.git/config', AS_SCANNER)).toBe(403);
    expect([await status('/'), await status('/'), await status('/.env')]).toEqual([502, 502, 403]);
    await eventually(() => expect(output.stdout).toContain(`ip:${SCANNER} is banned for 5m (hard_finding: `));
    await eventually(() => expect(output.stderr).toContain('--forwarded-header'));
    expect(output.stderr.match(/The upstream gave no answer .*ECONNREFUSED/g)).toHaveLength(1);
    expect(controlCodesIn(output.stdout + output.stderr)).toEqual([]);
  });

  it('can be JSON, and says what monitor mode would have done', async () => {
    const { output, status } = await startProxy((await openApp()).port, ['--json'], { policy: { preset: 'monitor' } });
    expect(await status('/.env', AS_SCANNER)).toBe(200);
    await eventually(() =>
      expect(output.stdout.trim().split('\n').map(JSON.parse)).toMatchObject([
        { event: 'listening', url: expect.stringMatching(/^http:/) },
        { event: 'monitoredVerdict', subject: `ip:${SCANNER}`, verdict: { outcome: 'ban' } },
      ]),
    );
  });

  it('may go away without taking the site down', async () => {
    const { child, status, done } = await startProxy((await openApp()).port);
    child.stdout.destroy();
    await status('/.env', AS_SCANNER);
    expect(await status('/')).toBe(200);
    child.kill('SIGTERM');
    expect((await done).code).toBe(0);
  });
});

it('a ban from the command line applies to the running proxy', async () => {
  const { run, status } = await startProxy((await openApp()).port);
  await run('ban', SCANNER);
  await eventually(async () => expect(await status('/', AS_SCANNER)).toBe(403));
});

describe('stopping', () => {
  async function startWithOpenRequest(grace) {
    const { server, target } = await serve(() => {});
    const proxy = await startProxy(target.port, ['--grace', grace]);
    const agent = new Agent({ keepAlive: true });
    onTestFinished(() => agent.destroy());
    const answer = answerOf(open(proxy.port, '/', { agent }).end());
    const [, res] = await once(server, 'request');
    const signal = (name) => {
      proxy.child.kill(name);
      return eventually(() => expect(proxy.output.stdout).toContain('Stopping'));
    };
    return { ...proxy, agent, answer, res, signal };
  }

  it.each(['SIGTERM', 'SIGINT'])('on %s finishes open requests, takes no more and stores findings', async (name) => {
    const { answer, res, signal, status, agent, done, run } = await startWithOpenRequest('1h');
    // Leaves an idle connection, which must not hold the stop up.
    await status('/.env', { ...AS_SCANNER, agent });
    await signal(name);
    await expect(status('/')).rejects.toMatchObject({ code: 'ECONNREFUSED' });
    res.end('a'.repeat(5_000_000));
    const { bytes, headers } = await answer;
    expect([bytes.length, headers.connection]).toEqual([5_000_000, 'close']);
    expect(await done).toMatchObject({ code: 0, stderr: '' });
    expect(JSON.stringify(await run('explain', SCANNER))).toContain('hard_finding');
  });

  it.each([
    ['when the grace is over', '200ms', 1],
    ['at a second signal', '1h', 2],
  ])('cuts a stream %s', async (_when, grace, signals) => {
    const { answer, res, signal, done } = await startWithOpenRequest(grace);
    res.write('data: 1\n\n');
    const cut = expect(answer).rejects.toMatchObject({ code: 'ECONNRESET' });
    for (let sent = 0; sent < signals; sent++) await signal('SIGTERM');
    await cut;
    expect(await done).toMatchObject({ code: 0, stderr: '' });
  });
});

it("an https upstream's certificate is checked against its own name", async () => {
  const cwd = tempFolder();
  const make = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=localhost';
  expect((await start('openssl', make.split(' '), { cwd }).done).code).toBe(0);
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(cwd, name)));
  const app = createServer({ key, cert }, (req, res) => res.end(`${req.socket.servername} ${req.headers.host}`));
  await once(app.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void app.close());
  const args = ['proxy', '--upstream', `https://localhost:${app.address().port}`];

  const trusting = await startCommand(args, { env: { NODE_EXTRA_CA_CERTS: join(cwd, 'cert') } });
  expect((await trusting.send('/', { headers: { host: 'shop.test' } })).text).toBe('localhost shop.test');
  const wary = await startCommand(args);
  expect(await wary.status('/')).toBe(502);
  await eventually(() => expect(wary.output.stderr).toMatch(/self.signed certificate/));
});

describe('mistakes', () => {
  const PROXY = 'proxy --upstream http://127.0.0.1:3000';

  it.each([
    ['proxy --upstream localhost:3000', /--upstream: "localhost:3000" is not an http or https URL/],
    ['proxy --upstream http://127.0.0.1:99999', /is not an http or https URL/],
    ['proxy --upstream http://ann:secret@127.0.0.1', /^(?!.*secret).*user name or password/],
    ['proxy --upstream http://127.0.0.1/?a', /no query/],
    ['proxy --upstream http://localhost:8080', /where the proxy itself would listen/],
    [`${PROXY} --listen localhost`, /--listen: .*HOST:PORT/],
    [`${PROXY} --listen 127.0.0.1:70000`, /up to 65535/],
    [`${PROXY} --timeout 30`, /--timeout: .*with a unit/],
    [`${PROXY} --grace 1y`, /--grace: .*24d/],
    [`${PROXY} --trust-proxy clodflare`, /--trust-proxy: .*Did you mean "cloudflare"/],
    ['forward-auth --proxy ngnix', /Did you mean "nginx"/],
    ['forward-auth --proxy caddy --runs wordpres', /--runs: .*Did you mean "wordpress"/],
  ])('"%s" is explained, and leaves nothing behind', async (command, message) => {
    const { run, files } = openTerminal();
    expect(await run(command)).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(message) });
    expect(files()).toEqual([]);
  });

  it('a busy port is named', async () => {
    const { port } = await openApp();
    const { code, stderr } = await openTerminal().run(`${PROXY} --listen ${port} --store memory`);
    expect([code, stderr]).toEqual([1, expect.stringContaining(`127.0.0.1:${port}: it is already in use`)]);
  });
});
