import { expect, it, vi } from 'vitest';
import { CLI, ROOT, start } from '../support/processes.ts';
import { tempFolder } from '../support/temp.ts';

it('serves a whole flow to a client in Python', async () => {
  const env = { WARDLINE_ADMIN_TOKEN: 'a-token-for-this-test-and-nothing-else', no_proxy: '127.0.0.1' };
  const server = start(process.execPath, [CLI, 'serve', '--listen', '127.0.0.1:0'], { env, cwd: tempFolder() });
  const printed = () => server.output.stdout + server.output.stderr;
  await vi.waitFor(() => expect(printed()).toContain('http://127.0.0.1:'), { timeout: 30_000 });
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(printed());

  const { code, stdout, stderr } = await start('python3', ['-B', `${ROOT}examples/python-client/shop.py`, url], { env })
    .done;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout.trimEnd().split('\n')).toEqual([
    'Sent twice, counted once: review, score 90.',
    'The app asks for cases: 403 forbidden.',
    '2 cases decided. The statement: ban, Adverts.',
    'An injection is blocked: True.',
    'The refund is held.',
    'Refunding 60 to user 7.',
    "For the model: {'refunded': 60}",
    'Taking it again: 409 conflict.',
    expect.stringMatching(/^Done\. It went to the card \D+$/),
  ]);
});
