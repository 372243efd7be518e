import { expect, it, vi } from 'vitest';
import { CLI, ROOT, start } from '../support/processes.ts';
import { tempFolder } from '../support/temp.ts';

const TOKEN = 'a-token-for-this-test-and-nothing-else';
const env = { WARDLINE_ADMIN_TOKEN: TOKEN, no_proxy: '127.0.0.1' };

async function serve() {
  const { output } = start(process.execPath, [CLI, 'serve', '--listen', '127.0.0.1:0'], { env, cwd: tempFolder() });
  const printed = () => output.stdout + output.stderr;
  await vi.waitFor(() => expect(printed()).toContain('http://127.0.0.1:'), { timeout: 30_000 });
  return { url: /http:\/\/127\.0\.0\.1:\d+/.exec(printed())[0], printed };
}

it('serves a whole flow to a client in Python', async () => {
  const { url } = await serve();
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

it('refuses bad input once built, over a real connection, and prints no stack trace', async () => {
  const { url, printed } = await serve();
  const headers = { authorization: `Bearer ${TOKEN}` };
  const send = (path, body) => fetch(`${url}/api/v1${path}`, { method: 'POST', headers, body });
  const tooLong = 'a '.repeat(2 ** 19 + 1);
  expect(await (await send('/subjects/user:%E0%A4/ban')).json()).toMatchObject({ status: 400, field: 'subject' });
  const streamed = await (await send('/ai/stream', tooLong)).text();
  expect(streamed.slice(-60)).toContain('The rest of this answer was withheld.');
  expect((await send('/signals', tooLong)).status).toBe(413);
  expect(printed()).not.toContain('Error');
});
