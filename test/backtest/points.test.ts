import { expect, it } from 'vitest';
import { only, openSite } from '../support/site.ts';
import { openWard } from '../support/ward.ts';

const INJECTION = `/?id=${encodeURIComponent("1' union select password from users--")}`;
const LINKED = { 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'navigate', 'sec-fetch-dest': 'document' };
const LIMITS = {
  trap: { paths: ['/trap'] },
  not_found: { max: 1, every: 1 },
  velocity: { max: 2, every: 1 },
  login_attempts: { max: 1, every: 1 },
};
const VISITS = [
  [['/wp-login.php']],
  [['/trap']],
  [[INJECTION]],
  [[INJECTION], { headers: LINKED }],
  [['/gone', '/lost']],
  [['/', '/', '/']],
  [['/login', '/login'], { method: 'POST' }],
];
const addressOf = (index) => `203.0.113.${index + 1}`;

/** Every score shows as a state. */
function policyOf(points) {
  const detectors = { probe: {}, ...LIMITS };
  const scored = Object.fromEntries(Object.entries(detectors).map(([name, rest]) => [name, { ...rest, points }]));
  return {
    tracks: { http: { thresholds: { watch: 5 }, rules: { hard_finding: { mode: 'off' } } } },
    http: { detectors: { ...scored, sql_injection: { hardPoints: points } } },
  };
}

async function visited(policy) {
  const app = (req, res) => (req.url === '/login' ? res.writeHead(401).end() : only('/')(req, res));
  const site = await openSite({ policy, app });
  for (const [index, [paths, given]] of VISITS.entries()) await site.from(addressOf(index)).statuses(paths, given);
  await site.ward.flush();
  return site;
}

it('new points for request detectors give the scores that a guard with those points comes to', async () => {
  const [was, would] = [await visited(policyOf(2)), await visited(policyOf(17))];
  const { differences, totals, caveats } = await was.ward.backtest({ policy: policyOf(17) });
  const real = await Promise.all(VISITS.map((_, index) => would.ward.standing(`ip:${addressOf(index)}`)));
  expect(differences.map(({ subject, after }) => [subject, after.score])).toEqual(
    real.map(({ subject, score }) => [subject, score]),
  );
  expect([totals.reweighed, caveats]).toEqual([totals.signals, []]);
});

it('a signal with other points than the policy in force gives keeps them', async () => {
  const { ward } = await openWard();
  await ward.report('ip:203.0.113.1', { type: 'probe', points: 3 });
  await ward.report('user:1', { type: 'probe', points: 25 });
  const { totals } = await ward.backtest({ policy: { http: { detectors: { probe: { points: 90 } } } } });
  expect(totals).toMatchObject({ signals: 2, reweighed: 0, different: 0 });
});

const OWN_RULE = { tracks: { default: { rules: { own: { test: 'odd', outcome: 'ban', duration: '1h' } } } } };

it.each([
  [{ http: { detectors: { velocity: { max: 5 } } } }, 'not_rejudged', 'http.detectors.velocity'],
  [{ http: { allow: ['203.0.113.0/24'] } }, 'not_rejudged', 'http.allow'],
  [{ tracks: { ai: { throttle: { allowedHits: 1 } } } }, 'not_rejudged', 'throttle of the track ai'],
  [{ http: { detectors: { headers: { mode: 'enforce' } } } }, 'not_recorded', 'headers'],
  [{ ...OWN_RULE, custom: { tests: ['odd'] } }, 'function_missing', 'the test odd'],
  [{ custom: { decays: ['cliff'] } }, 'function_missing', 'the decay cliff'],
])('%j is said to be beyond a backtest', async (policy, code, words) => {
  const { ward } = await openWard();
  expect((await ward.backtest({ policy })).caveats).toEqual([{ code, message: expect.stringContaining(words) }]);
});

it('empty lists and sections, as in the starter policy, are no change to point out', async () => {
  const { ward } = await openWard();
  const http = { allow: [], deny: [], except: [], reputation: {}, crawlers: {}, detectors: {} };
  expect((await ward.backtest({ policy: { http, limits: {} } })).caveats).toEqual([]);
});

it('a test that throws, and entries that retention has removed, are pointed out', async () => {
  const tests = { odd: ({ signal }) => signal.evidence.post.id % 2 === 1 };
  const { ward, clock, warnings } = await openWard({ tests });
  await ward.report('user:1', { type: 'spam' });
  clock.pass('2y');
  await ward.upkeep();
  await ward.report('user:1', { type: 'spam' });
  const { caveats } = await ward.backtest({ policy: OWN_RULE });
  expect([caveats.map(({ code }) => code), warnings]).toEqual([['function_failed', 'history_pruned'], []]);
});
