import { describe, expect, it } from 'vitest';
import { only, openSite, SCANNER, times, VISITOR } from '../support/site.ts';
import { answerTo, EASY, earnPass, NAVIGATION, workOf } from '../support/solve.ts';
import { tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';

const app = only('/', '/cart');

/** A site at which one probe has challenged the scanner's address. */
async function openChallenging(options = {}) {
  const site = await openSite({ app, policy: EASY, ...options });
  const suspect = site.from(SCANNER);
  await suspect.send('/wp-login.php');
  return { ...site, suspect };
}

describe('the challenge', () => {
  it('is shown to suspects only, and never with a status of success', async () => {
    const { from, suspect } = await openChallenging();
    expect(await from(VISITOR).send('/', { headers: NAVIGATION })).toMatchObject({ status: 200, text: '' });
    expect(await suspect.send('/', { headers: NAVIGATION })).toMatchObject({
      status: 429,
      headers: { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store', 'retry-after': '600' },
      text: expect.stringContaining('Checking your browser'),
    });
  });

  it.each([
    ['a stylesheet', { accept: 'text/css,*/*;q=0.1', 'sec-fetch-dest': 'style' }],
    ['an API call', { accept: 'application/json' }],
    ["a script's fetch of HTML", { accept: 'text/html', 'sec-fetch-dest': 'empty', 'sec-fetch-mode': 'cors' }],
  ])('is plain text for %s', async (_what, headers) => {
    expect(await (await openChallenging()).suspect.send('/', { headers })).toMatchObject({
      status: 429,
      headers: { 'content-type': 'text/plain; charset=utf-8', 'wardline-challenge': 'required' },
    });
  });

  it('repeats nothing of the request, and names no outside asset', async () => {
    const { suspect } = await openChallenging();
    const { text } = await suspect.send('/marker?marker', { headers: { ...NAVIGATION, 'accept-language': 'marker' } });
    expect(text).not.toMatch(/marker|https?:|\ssrc=/);
  });

  it('gets harder as the score grows, up to sixteen times', async () => {
    const { ward, suspect } = await openChallenging();
    const work = [];
    for (const points of [0, 75, 50, 1000]) {
      await ward.report(`ip:${SCANNER}`, { type: 'other', points });
      work.push(workOf((await suspect.send('/', { headers: NAVIGATION })).text));
    }
    expect(work).toEqual([256, 512, 1024, 4096]);
  });

  it.each([
    ['de-AT,en;q=0.8', 'lang="de" dir="ltr"', 'Ihr Browser'],
    ['en;q=0.2, fr;q=0.9', 'lang="fr"', 'Vérification'],
    ['tlh, *;q=nonsense', 'lang="en"', 'Checking your browser'],
    ['he', 'lang="he" dir="rtl"', '&#60;b&#62;רגע'],
  ])('speaks the language of %s', async (language, tag, words) => {
    const policy = { http: { challenge: { texts: { he: { title: '<b>רגע' } } } } };
    const { suspect } = await openChallenging({ policy });
    const { text } = await suspect.send('/', { headers: { ...NAVIGATION, 'accept-language': language } });
    expect(text).toContain(tag);
    expect(text).toContain(words);
  });
});

describe('a solution', () => {
  it('lets its solver through and nobody else at the address', async () => {
    const { suspect, reached } = await openChallenging();
    const pass = await earnPass(suspect);
    expect(await suspect.status('/cart', { headers: pass })).toBe(200);
    expect(await suspect.status('/cart')).toBe(429);
    expect(reached).toEqual(['/wp-login.php', '/cart']);
  });

  it('is good once, in whichever process and however many are sent together', async () => {
    const store = tempStore();
    const { suspect } = await openChallenging({ store });
    const other = (await openSite({ store, policy: EASY })).from(SCANNER);
    const headers = answerTo((await suspect.send('/', { headers: NAVIGATION })).text);
    const statuses = await Promise.all(times(6, (n) => (n % 2 ? suspect : other).status('/', { headers })));
    expect(statuses.sort()).toEqual([204, 403, 403, 403, 403, 403]);
  });

  it('may come over IPv6 for a puzzle that came over IPv4', async () => {
    const { suspect, from } = await openChallenging();
    const headers = answerTo((await suspect.send('/', { headers: NAVIGATION })).text);
    const cookie = (await from('2001:db8::7').send('/', { headers })).headers['set-cookie'][0].split(';')[0];
    expect(await suspect.status('/', { headers: { cookie } })).toBe(200);
  });

  it.each([
    ['wrong numbers', (puzzle) => `${puzzle} ${times(16, (n) => n).join()}`],
    ['one right number sixteen times', (puzzle, found) => `${puzzle} ${times(16, () => found[0]).join()}`],
    ['too few numbers', (puzzle, found) => `${puzzle} ${found.slice(1).join()}`],
    ['a puzzle made easier', (puzzle, found) => `${puzzle.replace(/\.\w+(\.[\w-]+)$/, '.g$1')} ${found.join()}`],
    ['rubbish', () => '%zz ÿ'],
    ['nothing', () => ''],
  ])('is refused for %s', async (_what, spoil) => {
    const { suspect, reached } = await openChallenging();
    const right = answerTo((await suspect.send('/', { headers: NAVIGATION })).text);
    const [puzzle, found] = right['wardline-answer'].split(' ');
    const response = await suspect.send('/', { headers: { 'wardline-answer': spoil(puzzle, found.split(',')) } });
    expect(response.status).toBe(403);
    expect(response.headers['set-cookie']).toBeUndefined();
    expect(reached).toHaveLength(1);
    expect(await suspect.status('/', { headers: right })).toBe(204);
  });

  it('is refused after an hour, so its record can be pruned', async () => {
    const { ward, suspect, clock } = await openChallenging();
    const headers = answerTo((await suspect.send('/', { headers: NAVIGATION })).text);
    expect(await suspect.status('/', { headers })).toBe(204);
    clock.pass('3h');
    await ward.upkeep();
    expect(await suspect.status('/', { headers })).toBe(403);
  });
});

describe('a pass', () => {
  it('is a cookie that scripts cannot read, and is Secure on HTTPS', async () => {
    const { suspect } = await openChallenging();
    const answer = answerTo((await suspect.send('/', { headers: NAVIGATION })).text);
    const { headers } = await suspect.send('/', { headers: { ...answer, 'wardline-scheme': 'https:' } });
    expect(headers['set-cookie'][0]).toMatch(/; Path=\/; Max-Age=43200; HttpOnly; Secure; SameSite=None$/);
  });

  it('expires, and counts beside a stale one in either order', async () => {
    const { suspect, clock } = await openChallenging();
    const stale = (await earnPass(suspect)).cookie;
    clock.pass('13h');
    await suspect.send('/wp-login.php');
    const valid = (await earnPass(suspect)).cookie;
    const statusWith = (...cookies) => suspect.status('/', { headers: { cookie: cookies.join('; ') } });
    expect([await statusWith(stale), await statusWith(stale, valid), await statusWith(valid, stale)]).toEqual([
      429, 200, 200,
    ]);
  });

  it('cannot be forged from a puzzle, a longer life or another secret', async () => {
    const { suspect } = await openChallenging();
    const puzzle = answerTo((await suspect.send('/', { headers: NAVIGATION })).text)['wardline-answer'].split(' ')[0];
    const longer = (await earnPass(suspect)).cookie.replace('.', '.1');
    const foreign = (await earnPass((await openChallenging()).suspect)).cookie;
    for (const cookie of [`wardline_pass=${puzzle}`, longer, foreign])
      expect(await suspect.status('/', { headers: { cookie } })).toBe(429);
  });

  it('holds wherever the secret is the same', async () => {
    const secret = 'a secret of some length';
    const pass = await earnPass((await openChallenging({ secret })).suspect);
    expect(await (await openChallenging({ secret })).suspect.status('/', { headers: pass })).toBe(200);
    await expect(openWard({ secret: 'hunter2' })).rejects.toMatchObject({ field: 'secret' });
  });

  it('keeps a person in while a scanner at the address earns a ban, and lets another earn one', async () => {
    const { suspect } = await openChallenging();
    const pass = await earnPass(suspect);
    await suspect.send('/.env');
    expect(await suspect.status('/')).toBe(403);
    expect(await suspect.status('/', { headers: pass })).toBe(200);
    expect(await suspect.status('/', { headers: await earnPass(suspect) })).toBe(200);
  });

  it.each([
    ['a ban by a person', EASY, (ward) => ward.ban(`ip:${SCANNER}`, { actor: 'ops' })],
    ['the deny list', EASY, (ward) => ward.lists.add('deny', SCANNER, { actor: 'ops' })],
    ['a ban under strict', { ...EASY, preset: 'strict' }, (_ward, suspect) => suspect.send('/.env')],
  ])('is no way past %s', async (_what, policy, stop) => {
    const { ward, suspect } = await openChallenging({ policy });
    const pass = await earnPass(suspect);
    const answer = answerTo((await suspect.send('/', { headers: NAVIGATION })).text);
    await stop(ward, suspect);
    const page = await suspect.send('/', { headers: { ...NAVIGATION, ...pass } });
    expect(page.status).toBe(403);
    expect(page.text).not.toContain('data-puzzle');
    expect(await suspect.status('/', { headers: answer })).toBe(403);
  });

  it('has its own counters and score, and is revoked when it earns a verdict', async () => {
    const policy = { http: { ...EASY.http, detectors: { velocity: { max: 3, every: 1 } } } };
    const { ward, suspect, signalsOf } = await openChallenging({ policy });
    const [busy, calm] = [await earnPass(suspect), await earnPass(suspect)];
    const statuses = await suspect.statuses(
      times(9, () => '/'),
      { headers: busy },
    );
    expect(statuses).toEqual([...times(7, () => 200), 429, 429]);
    expect(await suspect.status('/', { headers: calm })).toBe(200);
    expect(await signalsOf(SCANNER)).toEqual(['probe', 'velocity']);
    const { text } = await ward.explain(`pass:${/=(\w+)/.exec(busy.cookie)[1]}`);
    expect(text).toMatch(/is banned on the http track.*velocity/s);
  });

  it.each([
    ['a stopped address', SCANNER],
    ['a clean one', VISITOR],
  ])('is revoked, in every process and for all its life, by a hard request from %s', async (_where, address) => {
    const store = tempStore();
    const { ward, suspect, from, clock } = await openChallenging({ store });
    const pass = await earnPass(suspect);
    expect(await from(address).status('/.env', { headers: pass })).toBe(403);
    expect((await ward.standing(`ip:${address}`)).banned).toBe(true);
    await ward.flush();
    clock.pass('11h');
    const later = await openChallenging({ store, clock });
    expect(await later.suspect.status('/', { headers: pass })).toBe(429);
  });

  it('is revoked when it comes from many networks, but not from many addresses in one', async () => {
    const { suspect, from } = await openChallenging();
    async function useFrom(addresses) {
      const pass = await earnPass(suspect);
      const statuses = [];
      for (const address of addresses) {
        await from(address).send('/wp-login.php');
        statuses.push(await from(address).status('/', { headers: pass }));
      }
      return [...statuses, await suspect.status('/', { headers: pass })];
    }
    expect(await useFrom(times(12, (n) => `192.0.2.${n}`))).toEqual(times(13, () => 200));
    expect(await useFrom(times(10, (n) => `2001:db8:${n + 1}::1`))).toEqual([...times(8, () => 200), 429, 429, 429]);
  });

  it('is counted at clean addresses too, and revoked when one network holds a crowd of them', async () => {
    const { suspect, from } = await openChallenging();
    const pass = await earnPass(suspect);
    for (let n = 0; n < 33; n++) await from(`192.0.2.${n}`).send('/', { headers: pass });
    expect(await suspect.status('/', { headers: pass })).toBe(429);
  });

  it('costs twice as much after each ten, and cannot be had for a much cheaper puzzle', async () => {
    const { suspect } = await openChallenging();
    const page = async () => (await suspect.send('/', { headers: NAVIGATION })).text;
    const early = answerTo(await page());
    for (let n = 0; n < 30; n++) await earnPass(suspect);
    expect(workOf(await page())).toBe(2048);
    expect(await suspect.status('/', { headers: early })).toBe(403);
  });

  it('that a link revokes costs its address nothing', async () => {
    const { ward, suspect } = await openChallenging();
    const link = { ...NAVIGATION, ...(await earnPass(suspect)), 'sec-fetch-site': 'cross-site' };
    expect(await suspect.status('/.env', { headers: link })).toBe(403);
    expect((await ward.standing(`ip:${SCANNER}`)).score).toBe(25);
  });

  it('survives an image that another site points at a secret', async () => {
    const { suspect } = await openChallenging();
    const pass = await earnPass(suspect);
    const image = { ...pass, 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image', 'sec-fetch-mode': 'no-cors' };
    expect(await suspect.status('/.env', { headers: image })).toBe(403);
    expect(await suspect.status('/', { headers: pass })).toBe(200);
  });
});

describe('the block page', () => {
  it('says whether the block ends, and is plain text for the deny list', async () => {
    const { ward, from } = await openSite();
    const pageFor = async (address, path = '/') => (await from(address).send(path, { headers: NAVIGATION })).text;
    await ward.ban('ip:192.0.2.1', { actor: 'ops', duration: '3h' });
    await ward.ban('ip:192.0.2.2', { actor: 'ops' });
    await ward.lists.add('deny', '192.0.2.3', { actor: 'ops' });
    expect(await pageFor('192.0.2.1')).toContain('Please try again in 3 hours.');
    expect(await pageFor('192.0.2.2')).toContain('contact the site');
    expect(await pageFor('192.0.2.3')).toBe('This request is not allowed.\n');
    expect(await pageFor('10.0.0.1', '/.env')).toContain('<p>This request is not allowed.');
  });

  it("may be the host's own, and falls back on text if that fails", async () => {
    const blockPage = (block) => (block.permanent ? JSON.stringify(block) : Promise.reject(new Error('late')));
    const { ward, from, warnings } = await openSite({ blockPage });
    await ward.ban(`ip:${SCANNER}`, { actor: 'ops' });
    await ward.ban(`ip:${VISITOR}`, { actor: 'ops', duration: '1m' });
    const { text } = await from(SCANNER).send('/', { headers: NAVIGATION });
    expect(JSON.parse(text)).toEqual({
      address: SCANNER,
      language: 'en',
      permanent: true,
      retryAfter: null,
      rule: 'manual',
    });
    expect((await from(VISITOR).send('/', { headers: NAVIGATION })).text).toContain('try again in 60 seconds');
    expect(warnings).toMatchObject([{ code: 'listener_failed' }]);
  });
});

describe("the host's CAPTCHA", () => {
  async function openCaptcha(verify) {
    const site = await openChallenging({ captcha: { page: ({ script }) => `<h1>Mine</h1>${script}`, verify } });
    const { text } = await site.suspect.send('/', { headers: NAVIGATION });
    const puzzle = /data-puzzle="([^"]*)"/.exec(text)[1];
    const answer = (word) => site.suspect.status('/', { headers: { 'wardline-answer': `${puzzle} ${word}` } });
    return { ...site, answer };
  }

  it('gives a pass for a right answer, once', async () => {
    const { answer } = await openCaptcha(async (word, { address }) => word === 'two words' && address === SCANNER);
    expect([await answer('wrong'), await answer('two%20words'), await answer('two%20words')]).toEqual([403, 204, 403]);
  });

  it('gives none if it throws, and is asked at most thirty times a minute for an address', async () => {
    const { answer, warnings } = await openCaptcha(() => Promise.reject(new Error('down')));
    for (let attempt = 0; attempt < 35; attempt++) expect(await answer('word')).toBe(403);
    expect(warnings).toHaveLength(30);
  });
});
