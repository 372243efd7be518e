import { serve } from '../support/site.ts';
import { openWard, testClock } from '../support/ward.ts';

export const OPS = { actor: 'ops' };
export const secretOf = (byte) => `whsec_${Buffer.alloc(32, byte).toString('base64')}`;
export const SECRET = secretOf(1);

/** A webhook's receiver on loopback. `answer` gives a status, `[status, headers]`, or nothing to leave the sender waiting. */
export async function openReceiver(answer = () => 204) {
  const receiver = { requests: [], connections: 0, answer, notices: () => receiver.requests.map(({ json }) => json) };
  const { server, target } = await serve(async (req, res) => {
    const body = Buffer.concat(await req.toArray());
    const request = { method: req.method, url: req.url, headers: req.headers, body, json: JSON.parse(body) };
    receiver.requests.push(request);
    const reply = await receiver.answer(request);
    if (reply !== undefined) res.writeHead(...[reply].flat()).end();
  });
  server.on('connection', () => receiver.connections++);
  return Object.assign(receiver, { server, port: target.port, url: `http://127.0.0.1:${target.port}/hook` });
}

export const webhookTo = ({ url }, settings) => ({ url, secretEnv: 'HOOK_SECRET', allowInternal: true, ...settings });

/** Options for a Wardline with these webhooks. Its clock starts at the real time, which a verifier checks against. */
export function optionsFor(webhooks, { policy, env, ...options } = {}) {
  return {
    clock: testClock(Math.floor(Date.now() / 1000) * 1000),
    policy: { ...policy, notices: { webhooks } },
    notices: { env: { HOOK_SECRET: SECRET, ...env } },
    ...options,
  };
}

/** A Wardline with one webhook, `ops`, and its receiver. `pass` moves the clock, and delivers before and after. */
export async function openWebhook({ answer, settings, open = openWard, ...options } = {}) {
  const receiver = await openReceiver(answer);
  const opened = await open(optionsFor({ ops: webhookTo(receiver, settings) }, options));
  async function pass(duration) {
    await opened.ward.flush();
    opened.clock.pass(duration);
    await opened.ward.flush();
  }
  return { ...opened, receiver, pass };
}

export const banUsers = (ward, count, first = 0) =>
  Promise.all(Array.from({ length: count }, (_, index) => ward.ban(`user:${first + index}`, OPS)));
