import { expect, it } from 'vitest';
import { proxyStories } from './proxy-stories.ts';
import { BALANCER, NEIGHBOUR, openBehind, SUSPECT } from './real-proxies.ts';

const withLocations = (text) => ({ edit: (site) => site.replace('# Your site.', text) });

proxyStories('nginx', {
  statusWhenDown: 500,
  behindBalancer: withLocations(`set_real_ip_from ${BALANCER}; real_ip_header X-Forwarded-For;`).edit,
  withWebSockets: withLocations(`location /chat {
    proxy_pass http://127.0.0.1:3000;
    proxy_http_version 1.1;
    proxy_set_header Upgrade $http_upgrade;
    proxy_set_header Connection upgrade;
  }`).edit,
});

it('judges a request once through internal redirects', async () => {
  const locations = 'location /xmlrpc.php { try_files $uri /second; } location /second { try_files $uri /index; }';
  const { from, signalsOf, output } = await openBehind('nginx', withLocations(locations));
  expect(await from(SUSPECT).status('/xmlrpc.php')).toBe(200);
  expect(await signalsOf(SUSPECT)).toEqual(['probe']);
  expect(output.stderr).toBe('');
});

it("keeps a refused request from the app when a location's error page leads there", async () => {
  const locations = 'location /shop { error_page 403 /index; proxy_pass http://127.0.0.1:3000; }';
  const { from, reached } = await openBehind('nginx', withLocations(locations));
  expect([await from(SUSPECT).status('/shop/.git/config'), reached]).toEqual([403, []]);
});

it("leaves nginx's own refusals and upload limits alone, and hides the check", async () => {
  const locations = `location /private { deny all; }
    location /upload { client_max_body_size 5m; proxy_pass http://127.0.0.1:3000; }`;
  const { send, status } = (await openBehind('nginx', withLocations(locations))).from(NEIGHBOUR);
  expect(await send('/private')).toMatchObject({ status: 403, text: expect.stringContaining('nginx') });
  expect(await status('/upload', { method: 'POST', body: 'a'.repeat(2_000_000) })).toBe(200);
  expect(await status('/.wardline')).toBe(404);
});
