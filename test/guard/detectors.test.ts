import { describe, expect, it } from 'vitest';
import { BROWSER, only, openSite, SCANNER, times, VISITOR } from '../support/site.ts';

const withDetectors = (detectors, options) => openSite({ policy: { http: { detectors } }, ...options });
const agent = (name) => ({ headers: { 'user-agent': name } });

describe('hard findings', () => {
  const trap = { paths: ['/hidden/**'], except: ['/hidden/status'] };

  it.each([
    ['secret_files', ['/.env'], ['/blog/dotenv-explained']],
    ['secret_files', ['/app/.git/config'], ['/team/repo.git/info/refs']],
    ['traversal', ['/static/%2e%2e/%2e%2e/%2e%2e/app/notes'], ['/compare/v1..v2']],
    ['traversal', ['/get?file=../../../../etc/passwd'], ['/search?q=wait...']],
    ['scanner_agent', ['/', agent('sqlmap/1.8#stable')], ['/', agent('curl/8.5.0')]],
    ['trap', ['/hidden/a?b=c'], ['/hidden-gems']],
    ['trap', ['/%68idden/a'], ['/hidden/status']],
    ['trap', ['/hidden/status/../a'], ['/?next=/hidden/a']],
  ])('%s bans for %j and leaves %j alone', async (detector, attack, honest) => {
    const { from, signalsOf, reached } = await withDetectors({ trap });
    expect([await from(SCANNER).status(...attack), await from(SCANNER).status()]).toEqual([403, 403]);
    expect(await from(VISITOR).status(...honest)).toBe(200);
    expect([await signalsOf(SCANNER), await signalsOf(VISITOR)]).toEqual([[detector], []]);
    expect(reached).toEqual([honest[0]]);
  });

  it('keep the path as evidence, without tokens', async () => {
    const { from, explain } = await openSite();
    await from(SCANNER).send('/a;jsessionid=SECRET/.git/config?token=SECRET', agent('curl/8.5.0'));
    const explanation = await explain(SCANNER);
    expect(explanation.signals[0].evidence).toMatchObject({ method: 'GET', path: '/a/.git/config' });
    expect(JSON.stringify(explanation)).not.toContain('SECRET');
  });

  it('bring a longer ban each time', async () => {
    const { from, clock } = await openSite();
    const lengths = [];
    for (let round = 0; round < 3; round++) {
      lengths.push(Number((await from(SCANNER).send('/.env')).headers['retry-after']));
      clock.pass('1h');
    }
    expect(lengths).toEqual([300, 450, 675]);
  });

  it('are not made where the policy excepts them', async () => {
    const { from } = await openSite({ policy: { http: { except: [{ path: '/repo/**', rules: ['secret_files'] }] } } });
    expect(await from(VISITOR).statuses(['/repo/blob/.env', '/repo/../.env'])).toEqual([200, 403]);
  });
});

it.each([
  ['has', undefined, 200],
  ['lacks', only(), 404],
])('odd but honest paths that the site %s are no finding', async (_has, app, status) => {
  const { from, signalsOf } = await openSite({ app });
  const odd = [
    '/browserconfig.xml',
    '/blog/how-to-write-a-dockerfile',
    '/wiki/C%2B%2B',
    '/wiki/.NET',
    '/u/anna.passos',
  ];
  const paths = [...odd, ...times(40, (index) => (index % 2 ? '/feed/' : '/index.xml'))];
  expect(await from(VISITOR).statuses(paths, agent('Feedly/1.0'))).toEqual(paths.map(() => status));
  expect(await signalsOf(VISITOR)).toEqual([]);
});

describe('probes', () => {
  it.each([403, 404])('one that is answered with %i challenges, and a different one bans', async (statusCode) => {
    const { from, decisions } = await openSite({ app: (_req, res) => res.writeHead(statusCode).end() });
    expect(await from(SCANNER).statuses(['/wp-login.php', '/', '/actuator/env'])).toEqual([statusCode, 429, 403]);
    expect(decisions.map(({ rule }) => rule)).toEqual([null, 'first_probe', 'second_probe']);
  });

  it('the same one never bans', async () => {
    const { from, clock, explain } = await openSite({ app: only() });
    for (let round = 0; round < 3; round++) {
      expect(await from(VISITOR).statuses(['/wp-login.php', '/wp-login.php'])).toEqual([404, 429]);
      clock.pass('11m');
    }
    expect((await explain(VISITOR)).banned).toBe(false);
  });

  it.each([200, 302, 401, 500])('an answer of %i confirms nothing', async (statusCode) => {
    const { from, signalsOf } = await openSite({ app: (_req, res) => res.writeHead(statusCode).end() });
    await from(VISITOR).statuses(['/wp-login.php', '/actuator/env']);
    expect(await signalsOf(VISITOR)).toEqual([]);
  });

  it('a site that runs the software may turn away those who are not signed in', async () => {
    const app = (req, res) => res.writeHead(req.url === '/wp-admin/' ? 403 : 200).end();
    const { from, signalsOf } = await openSite({ app });
    expect(await from(VISITOR).statuses(['/wp-content/themes/plain/style.css', '/wp-admin/', '/'])).toEqual([
      200, 403, 200,
    ]);
    expect(await signalsOf(VISITOR)).toEqual([]);
  });

  it('an excepted path is left alone', async () => {
    const { from } = await withDetectors({ probe: { except: ['/wp-login.php'] } }, { app: only('/') });
    expect(await from(VISITOR).statuses(['/wp-login.php', '/'])).toEqual([404, 200]);
  });
});

describe('missing paths', () => {
  const guesses = (count, start = 'page') => times(count, (index) => `/${start}-${index}`);
  const tightSite = () => withDetectors({ not_found: { max: 3, except: ['/api/**'] } }, { app: only('/') });

  it('score past sixty in a minute, and lead to a challenge', async () => {
    const { from, signalsOf } = await openSite({ app: only('/') });
    await from(SCANNER).statuses(guesses(60));
    expect(await signalsOf(SCANNER)).toEqual([]);
    expect(await from(SCANNER).statuses(guesses(22, 'more'))).toEqual([...times(21, () => 404), 429]);
    expect(await signalsOf(SCANNER)).toEqual(times(5, () => 'not_found'));
  });

  it.each([
    ['one path with many queries', times(8, (index) => `/gone?try=${index}`)],
    ['broken images', times(8, (index) => `/photo-${index}.jpg`)],
    ['excepted paths', guesses(8, 'api/item')],
    ['a sync client', guesses(8), { method: 'PROPFIND' }],
    ['a search crawler', guesses(8), agent('Mozilla/5.0 (compatible; Googlebot/2.1)')],
    ['dead links', guesses(8), { headers: { 'user-agent': BROWSER, referer: 'https://blog.example/' } }],
  ])('do not count %s', async (_name, paths, given) => {
    const { from, signalsOf } = await tightSite();
    await from(VISITOR).statuses(paths, given);
    await from(SCANNER).statuses(guesses(4));
    expect([await signalsOf(VISITOR), await signalsOf(SCANNER)]).toEqual([[], ['not_found']]);
  });

  it('are counted afresh in each window', async () => {
    const { from, clock, signalsOf } = await tightSite();
    await from(VISITOR).statuses(guesses(3));
    clock.pass('1m');
    await from(VISITOR).statuses(guesses(3, 'more'));
    expect(await signalsOf(VISITOR)).toEqual([]);
  });
});

describe('velocity', () => {
  const pages = (count) => times(count, () => '/');
  const tightSite = () => withDetectors({ velocity: { max: 3, every: 1, except: ['/poll'] } });

  it('allows a thousand requests in a minute, and only scores the next', async () => {
    const { from, signalsOf } = await openSite();
    await from(VISITOR).statuses(pages(1000));
    expect(await signalsOf(VISITOR)).toEqual([]);
    expect(await from(VISITOR).status()).toBe(200);
    expect(await signalsOf(VISITOR)).toEqual(['velocity']);
  });

  it('challenges a flood, then bans it', async () => {
    const { from } = await tightSite();
    const statuses = await from(SCANNER).statuses(pages(23));
    expect([statuses.indexOf(429), statuses.indexOf(403)]).toEqual([7, 22]);
    expect(await from(VISITOR).status()).toBe(200);
  });

  it('counts neither assets, excepted paths nor earlier windows', async () => {
    const { from, clock, signalsOf } = await tightSite();
    await from(VISITOR).statuses([...pages(3), '/app.js', '/site.css?v=2', '/logo.png', '/poll']);
    clock.pass('1m');
    await from(VISITOR).statuses(pages(3));
    expect(await signalsOf(VISITOR)).toEqual([]);
  });

  it('starts afresh for an address that is cleared', async () => {
    const { from, ward } = await tightSite();
    expect((await from(VISITOR).statuses(pages(8))).at(-1)).toBe(429);
    await ward.clear(`ip:${VISITOR}`, { actor: 'ops' });
    expect(await from(VISITOR).statuses(pages(3))).toEqual([200, 200, 200]);
    await ward.flush();
    expect((await ward.standing(`ip:${VISITOR}`)).score).toBe(0);
  });
});
