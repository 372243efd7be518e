import { expect, it } from 'vitest';
import { openSite, SCANNER, VISITOR } from '../support/site.ts';

/** A site that answers each request with the status that the request asks for. */
async function openObligingSite() {
  const site = await openSite({ app: (req, res) => res.writeHead(Number(req.headers['x-status'] ?? 200)).end() });
  const visit = async (address, steps) => {
    for (const [path, status] of steps) await site.from(address).send(path, { headers: { 'x-status': status } });
    return site.signalsOf(address);
  };
  return { ...site, visit };
}

it.each([
  [
    'an administrator whose session ran out',
    ['/admin/login.php', 200],
    ['/admin/index.php', 200],
    ['/admin/index.php', 403],
  ],
  ['an editor on a WordPress whose assets a CDN serves', ['/wp-login.php', 200], ['/wp-admin/', 403]],
  ['a monitor during a deployment', ['/actuator/health', 200], ['/actuator/health', 404]],
])('%s is no prober', async (_who, ...steps) => {
  expect(await (await openObligingSite()).visit(VISITOR, steps)).toEqual([]);
});

it('a page that the site serves excuses no other missing one', async () => {
  const { visit } = await openObligingSite();
  const steps = [
    ['/actuator/health', 200],
    ['/actuator/heapdump', 404],
  ];
  expect(await visit(SCANNER, steps)).toEqual(['probe']);
});

it('Retry-After lasts until the client is served again, past a challenge that outlasts its ban', async () => {
  const { visit, from } = await openObligingSite();
  await visit(SCANNER, [['/wp-login.php', 404]]);
  expect((await from(SCANNER).send('/.env')).headers['retry-after']).toBe('600');
});

it('the first verdict on a public address that forwards for others warns of a missing proxy', async () => {
  const { from, warnings } = await openSite();
  await from(`${VISITOR}, ${SCANNER}`).send('/.env');
  expect(warnings).toMatchObject([
    { code: 'proxy_settings', message: expect.stringContaining(`${SCANNER} got a verdict`) },
  ]);
});
