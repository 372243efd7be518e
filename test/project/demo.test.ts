import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, start, wardline } from '../support/processes.ts';
import { tempFolder } from '../support/temp.ts';

const demo = (args, cwd, port = 0) =>
  start(process.execPath, [`${ROOT}examples/demo/start.js`, ...args], { cwd, env: { PORT: String(port) } });

it('the demo serves the visitor, stops the scanner and explains, on a second run too', async () => {
  const cwd = tempFolder();
  for (const run of ['first', 'second']) {
    const { code, stdout, stderr } = await demo(['--once'], cwd).done;
    expect([code, stderr], run).toEqual([0, '']);
    const answers = [...stdout.matchAll(/^ {2}(\w+) \S+ +GET \S+ +(\d+)/gm)].map(
      ([, who, status]) => `${who} ${status}`,
    );
    expect(answers, run).toEqual([
      'visitor 200',
      'scanner 404',
      'scanner 429',
      'scanner 403',
      'scanner 403',
      'visitor 200',
    ]);
    expect(stdout).toContain('ip:203.0.113.9 is banned');
  }
});

it('it moves off a busy port, its suggestions work, and it stops cleanly', async () => {
  const cwd = tempFolder();
  const busy = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void busy.close());
  await once(busy, 'listening');
  const { child, output, done } = demo([], cwd, busy.address().port);
  await expect.poll(() => output.stdout, { timeout: 30_000 }).toContain('Ctrl+C');
  const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(output.stdout);
  const env = { WARDLINE_STORE: /WARDLINE_STORE='(.+)'/.exec(output.stdout)[1] };
  const statusOf = async (path) =>
    (await fetch(origin + path, { headers: { 'x-forwarded-for': '192.0.2.44' } })).status;

  expect([await statusOf('/.git/config'), await statusOf('/')]).toEqual([403, 403]);
  const explained = async () => (await wardline(['explain', '192.0.2.44'], { cwd, env })).stdout;
  await expect.poll(explained, { timeout: 30_000 }).toContain('is banned');
  expect((await wardline(['unban', '192.0.2.44'], { cwd, env })).stdout).toContain('Lifted the ban');
  await expect.poll(() => statusOf('/'), { timeout: 30_000 }).toBe(200);

  child.kill('SIGINT');
  expect(await done).toMatchObject({ code: 0, stderr: '' });
});
