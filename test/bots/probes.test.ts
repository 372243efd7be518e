import { describe, expect, it } from 'vitest';
import { words } from '../../src/text/words.ts';
import {
  BOT,
  CHROME_AGENT,
  CLICKED,
  doorWith,
  GOOGLEBOT,
  IMAGE,
  openDoor,
  PERSON,
  SCRIPT,
  TYPED,
  times,
} from './door.ts';

const MISSING = { status: 404 };
const DISGUISED = { 'user-agent': CHROME_AGENT };

/** The URLs after which the default policy still lets the client in. Each has an address of its own. */
async function unnoticed(urls, headers, given) {
  const { from } = await openDoor();
  return urls.filter((url, n) => {
    const client = from(`203.0.113.${n + 1}`, headers);
    client.send(url, { ...MISSING, ...given });
    return client.send() === 'allow';
  });
}

describe('a scanner', () => {
  it.each([SCRIPT, DISGUISED])('has a verdict after one probe, whatever it looks for', async (headers) => {
    const probes = words(`
      /wp-admin /wp-login.php /.env /.env.bak /api/.env /phpMyAdmin /PMA /admin.php /login.php /shell.php
      /HNAP1/ /remote/login /dana-na/auth/url_default/welcome.cgi /my.policy /webman/index.cgi /app/rest/server
      /crumbIssuer/api/json /v1/agent/self /sap/bc/gui /nginx_status /jenkins/ /grafana/login /webmin
      /test.php /info.php /x.php /k4x.php /.well-known/a.php /acme-erp/setup.aspx /vendor/lib/run.php
      /nobody-has-heard-of/adminPanel.jsp /cgi-bin/diag_ping.cgi /login.action /db.cfm /webadmin /admin123/
      /sqladmin/index.php /passwords.txt /mail.env /logs/error.log /a/b/c/vendor/d/e/tests/GetPhpInfo.php
    `);
    expect(await unnoticed(probes, headers)).toEqual([]);
  });

  it.each([404, 403])('has one after asking for settings or a backup that gets %i', async (status) => {
    const probes = words(`
      /.DS_Store /.idea/modules.xml /docker-compose.yml /Dockerfile /config/production.yml /secrets.json /server.key
      /error.log /www.zip /backup/db.tar.gz /1.sql /index.php.bak /wallet.dat
    `);
    expect(await unnoticed(probes, DISGUISED, { status })).toEqual([]);
  });

  it('is not taken for a person because it sends a language', async () => {
    const probes = ['/test.php', '/cgi-bin/kvm.cgi', '/images/index.php', '/api/v1/pods'];
    expect(await unnoticed(probes, { ...DISGUISED, 'accept-language': 'en', accept: '*/*' })).toEqual([]);
  });

  it('has one for what only a browser or an app would honestly ask for', async () => {
    const urls = ['/config.json', '/shell', '/000000000000.cfg', '/account/login.aspx'];
    expect(await unnoticed(urls, SCRIPT)).toEqual([]);
    expect(await unnoticed(urls, TYPED)).toEqual(urls);
    expect(await unnoticed(urls, { 'user-agent': 'Acme/2' })).toEqual(urls);
  });

  it.each([
    ['quickly', 100, 5],
    ['slowly', '20s', 9],
  ])("with all of a browser's headers is challenged when it tries old pages %s", async (_pace, after, allowed) => {
    const { from } = await openDoor();
    const urls = times(12, (n) => `/page${n}.php`);
    expect(
      from(BOT, TYPED)
        .sendAll(urls, { ...MISSING, after })
        .indexOf('challenge'),
    ).toBe(allowed);
  });

  it.each([
    ['a word list', 200, (n) => `/word${n}`, MISSING, 81],
    ['look-ups', 1500, (n) => `/api/orders/${n}`, MISSING, 1221],
    ['pages', 1500, (n) => `/page/${n}`, {}, 1400],
    ['an API', 11_000, (n) => `/api/orders/${n}`, {}, 10_400],
  ])('is challenged for a flood of %s', async (_name, length, urlOf, given, allowed) => {
    const { from } = await openDoor();
    expect(from(BOT, SCRIPT).sendAll(times(length, urlOf), given).indexOf('challenge')).toBe(allowed);
  });

  it('that asks for harmless-looking scripts is challenged at the third', async () => {
    const { from } = await openDoor();
    const urls = ['/about.php', '/about.php', '/radio.php', '/swagger-ui.html', '/'];
    expect(from(BOT, SCRIPT).sendAll(urls, MISSING).indexOf('challenge')).toBe(4);
  });

  it('is left to the lists where guesses are off', async () => {
    const { from } = await doorWith('probe', { guesses: false });
    expect(from(BOT, SCRIPT).sendAll(['/test.php', '/wp-login.php', '/'], MISSING)).toEqual([
      'allow',
      'allow',
      'challenge',
    ]);
  });

  it('is banned at a trap in any case of letters, where an embedded image bans nobody', async () => {
    const { from } = await doorWith('trap', { paths: ['/private-export'] });
    expect(from(BOT, SCRIPT).sendAll(['/Private-Export/all', '/'])).toEqual(['refuse', 'refuse']);
    expect(from(PERSON, IMAGE).sendAll(['/private-export/1', '/private-export/2', '/'])).toEqual([
      'refuse',
      'refuse',
      'allow',
    ]);
  });
});

describe('a site that has moved from other software', () => {
  const OLD_PAGES = words(`
    /index.php /about.php /en.php /2019.php /viewtopic.php?t=7 /Products.aspx /how-to-test-a-battery.php /rss2.php
    /wp-rss2.php /status.php /ipn.php /cgi-bin/guestbook.cgi /wp-admin/admin-ajax.php /wiki/Config.php /admin
    /dav/site/config.php /www.test.pl /blog/jenkins /key.txt /logs/2024-01-01.log /badminton.php /EWS/Exchange.asmx
  `);

  it('lets a person follow an old link to its WordPress login', async () => {
    expect(await unnoticed(['/wp-login.php', '/actuator/env'], CLICKED)).toEqual(['/wp-login.php']);
  });

  it('holds no old page against a client', async () => {
    expect(await unnoticed(OLD_PAGES, SCRIPT)).toEqual(OLD_PAGES);
  });

  it.each([
    ['a bookmark', TYPED],
    ['a link', CLICKED],
    ['a crawler', GOOGLEBOT],
    ['a client with a token', { ...SCRIPT, authorization: 'Bearer a' }],
  ])('lets %s ask for its old login', async (_name, headers) => {
    expect(await unnoticed(['/login.php', '/jenkins'], headers)).toEqual(['/login.php', '/jenkins']);
  });
});

it.each(['/index.php/about', '/wp-login.php'])('a site that serves %s may lack other PHP scripts', async (served) => {
  const { from, verdictsOf } = await openDoor();
  from(PERSON, CLICKED).send(served);
  from(PERSON, SCRIPT).sendAll(['/admin/order.php?id=7', '/config.php?key=a', '/ipn.php'], MISSING);
  from(BOT, SCRIPT).sendAll(['/k4x.php', '/images/a1.php'], MISSING);
  expect([await verdictsOf(PERSON), await verdictsOf(BOT)]).toEqual([[], ['challenge']]);
});

describe("a client with a crawler's name", () => {
  it('may follow stale links to WordPress, day after day', async () => {
    const { from, signalsOf } = await openDoor();
    const stale = ['/wp-login.php?redirect_to=a', '/xmlrpc.php?rsd', '/wp-admin/', '/wp-includes/wlwmanifest.xml'];
    from(PERSON, GOOGLEBOT).sendAll(times(30, () => stale).flat(), { ...MISSING, after: '5m' });
    expect(await signalsOf(PERSON)).toEqual([]);
  });

  it.each([
    ['asks for what no page links to', ['/actuator/env', '/shell.php', '/manager/html'], {}, ['challenge']],
    ['tries one folder after another', times(8, (n) => `/site${n}/wp-login.php`), {}, ['challenge']],
    ['posts', ['/wp-login.php', '/xmlrpc.php'], { method: 'POST' }, ['challenge', 'ban']],
  ])('is stopped if it %s', async (_name, urls, given, verdicts) => {
    const { from, verdictsOf } = await openDoor();
    from(BOT, GOOGLEBOT).sendAll(urls, { ...MISSING, ...given });
    expect(await verdictsOf(BOT)).toEqual(verdicts);
  });
});
