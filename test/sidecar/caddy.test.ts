import { expect, it } from 'vitest';
import { proxyStories } from './proxy-stories.ts';
import { BALANCER, openBehind, SUSPECT } from './real-proxies.ts';

proxyStories('caddy', {
  statusWhenDown: 502,
  behindBalancer: (site) => site.replace('uri /check', `uri /check\ntrusted_proxies ${BALANCER}`),
});

it('judges what the client asked for, not its rewrite', async () => {
  const { from } = await openBehind('caddy', { edit: (site) => site.replace('# Your site.', 'rewrite * /index') });
  expect(await from(SUSPECT).status('/.env')).toBe(403);
});
