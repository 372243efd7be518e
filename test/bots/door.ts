import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { openWard } from '../support/ward.ts';

export const BOT = '203.0.113.9';
export const PERSON = '198.51.100.7';
export const CHROME_AGENT =
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36';
export const GOOGLEBOT = { 'user-agent': 'Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)' };
export const SCRIPT = { 'user-agent': 'python-requests/2.32.3', accept: '*/*' };

const chrome = (site, mode, dest, accept) => ({
  'user-agent': CHROME_AGENT,
  'accept-language': 'en-GB,en;q=0.9',
  'sec-fetch-site': site,
  'sec-fetch-mode': mode,
  'sec-fetch-dest': dest,
  accept,
  ...(site !== 'none' && { referer: 'https://site.example/start' }),
});
export const TYPED = chrome('none', 'navigate', 'document', 'text/html,*/*;q=0.8');
export const CLICKED = chrome('same-origin', 'navigate', 'document', 'text/html,*/*;q=0.8');
export const FETCHED = chrome('same-origin', 'cors', 'empty', '*/*');
export const IMAGE = chrome('same-origin', 'no-cors', 'image', 'image/webp,*/*');

export const times = (length, make) => Array.from({ length }, (_, index) => make(index));

/**
 * The guard of a real Wardline without a socket, for stories of thousands of requests on a test clock.
 * `send` gives the guard's action, and hands it the app's `status` and `answer` headers if it lets the request through.
 */
export async function openDoor(options = {}) {
  const opened = await openWard(options);
  const { ward, clock } = opened;
  const { guard } = runtimeOf(ward);

  function from(peer, usual = {}) {
    function send(url = '/', { method = 'GET', headers, status = 200, answer = {}, after = 0 } = {}) {
      clock.pass(after);
      const request = { method, url, peer, headers: { ...usual, ...headers } };
      const { action } = guard.check(request, clock());
      if (action === 'allow') guard.answered(request, { status, header: (name) => answer[name] }, clock());
      return action;
    }
    return { send, sendAll: (urls, given) => urls.map((url) => send(url, given)) };
  }

  async function historyOf(address) {
    await ward.flush();
    return (await ward.explain(`ip:${address}`, { limit: 1000 })).history.toReversed();
  }
  const signalsOf = async (address) => (await historyOf(address)).filter(({ kind }) => kind === 'signal');
  const pointsOf = async (address) => (await signalsOf(address)).map(({ points }) => points);
  const verdictsOf = async (address) =>
    (await historyOf(address)).flatMap(({ kind, outcome }) => (kind === 'verdict' ? [outcome] : []));
  return { ...opened, guard, from, signalsOf, pointsOf, verdictsOf };
}

const DETECTORS = `velocity probe trap not_found headers login_attempts endpoint_limits behaviour js_challenge
  proxy_chain distributed slow_and_low session_anomaly`.split(/\s+/);

/** The strict preset with one of its bot detectors. */
export function doorWith(name, settings = {}, options = {}) {
  const others = Object.fromEntries(DETECTORS.map((each) => [each, { mode: 'off' }]));
  const detectors = { ...others, [name]: { mode: 'enforce', ...settings } };
  return openDoor({ policy: { preset: 'strict', http: { detectors } }, ...options });
}
