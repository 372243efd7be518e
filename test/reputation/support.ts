import { openSite, serve } from '../support/site.ts';

export const KEY = 'k3y'.repeat(20);

/** A site with these reputation settings. `visit` sends a request and waits for the sources to have their say. */
export async function openReputed(reputation, { policy = {}, ...options } = {}) {
  const site = await openSite({ ...options, policy: { ...policy, http: { ...policy.http, reputation } } });
  async function visit(address) {
    const status = await site.from(address).status();
    await site.ward.flush();
    return status;
  }
  /** The status of the request after the one that has the address looked up. */
  async function statusOf(address) {
    await visit(address);
    return visit(address);
  }
  async function after(duration) {
    site.clock.pass(duration);
    await site.ward.upkeep();
  }
  const said = () => site.warnings.map(({ code, message }) => `${code}: ${message}`).join('\n');
  return { ...site, visit, statusOf, after, said };
}

/** A source of the host's own that answers from `answers`, which a test may change. An Error there is thrown. */
export function sourceOf(answers = {}) {
  const asked = [];
  async function source(address) {
    asked.push(address);
    if (answers[address] instanceof Error) throw answers[address];
    return answers[address];
  }
  return Object.assign(source, { asked, answers });
}

const inNetwork = (address, network) => address.startsWith(network.replace(/0\/24$|:\/48$/, ''));

/** AbuseIPDB's API on loopback. `intercept(endpoint, res)` returns true once it has taken a call over. */
export async function fakeAbuseIpDb(scores = {}) {
  const api = { scores, calls: [], requests: [], intercept: undefined, url: '' };
  const { target } = await serve((req, res) => {
    const { pathname, searchParams } = new URL(req.url, 'http://127.0.0.1');
    const endpoint = pathname.replace('/api/v2/', '');
    const about = searchParams.get(endpoint === 'check' ? 'ipAddress' : 'network');
    api.calls.push(`${endpoint} ${about}`);
    api.requests.push(req);
    if (api.intercept?.(endpoint, res)) return;
    if (req.headers.key !== KEY) return void refuse(res, 401);
    if (!about) return void refuse(res, 422);
    const reportedAddress = Object.entries(api.scores)
      .filter(([address]) => inNetwork(address, about))
      .map(([ipAddress, abuseConfidenceScore]) => ({
        ipAddress,
        numReports: 3,
        abuseConfidenceScore,
        countryCode: null,
      }));
    const data =
      endpoint === 'check'
        ? {
            ipAddress: about,
            isPublic: true,
            isWhitelisted: null,
            abuseConfidenceScore: api.scores[about] ?? 0,
            domain: null,
          }
        : { networkAddress: about.split('/')[0], numPossibleHosts: 254, reportedAddress };
    res.setHeader('content-type', 'application/json').end(JSON.stringify({ data }));
  });
  api.url = `http://127.0.0.1:${target.port}/api/v2`;
  return api;
}

export function refuse(res, status, headers = {}, detail = 'Refused.') {
  res.writeHead(status, { 'content-type': 'application/json', ...headers });
  res.end(JSON.stringify({ errors: [{ detail, status }] }));
  return true;
}
