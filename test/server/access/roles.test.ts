import { expect, it } from 'vitest';
import { TABLES } from '../../../src/server/api/routes.ts';
import { ORIGIN, openAdmin } from './support.ts';

const EVERY_ROLE = 'viewer moderator admin service';

// Who may call what, from what each role is for. A new route fails here until somebody has thought about it.
const ALLOWED = {
  [`${EVERY_ROLE} nobody`]: 'signIn setUp',
  [EVERY_ROLE]: `getSession signOut changePassword getStanding getReputation getStatement needsReview checkRecords
    redactText`,
  'moderator admin service': `reportSignals reportHit runDetectors admitPost issueFormFields checkForm checkRequest
    reportAnswer fileAppeal flagRecord removeFlag createStatementLink sanitizeStream screenText sanitizeContent`,
  'admin service': `emitEvent fileReport retractReport guardSystemPrompt screenPrompt readContent hideContent cleanAnswer
    cleanAnswerStream checkToolCall listApprovedToolCalls getToolCall takeToolCall reportToolResult`,
  'viewer moderator admin': `explainStanding countEvents listFootprints getRelatedAccounts listEntries listCases getQueue
    getCase listReports listAppeals getAppeal listOverturns listFlags tryScreening trySanitizing listApprovals
    countApprovals getApproval listAudit getAuditEntry getAiCounts listRefusals countRefusals getStats listDeliveries
    listPrunings getOverview getFeed searchSubjects getTimeline getCurve listVerdicts getPolicy getPolicySchema
    listPolicyEntries listPolicyVersions getPolicyVersion compatibleOverview compatibleListAudit compatibleGetAudit compatibleAuditTrend
    compatibleListFirewall compatibleOutputStats compatibleListApprovals compatibleGetSettings compatibleSettingChanges
    compatibleTryScreen compatibleTrySanitize`,
  'moderator admin': `banSubject releaseSubject clearSubject reassessSubject openCase claimCase unclaimCase addCaseNote
    prioritizeCase decideCase decideCases decideAppeal decideFlag decideApproval compatibleApprove compatibleReject`,
  admin: `listUsers addUser changeUser removeUser createSignInLink lockOutUser listTokens addToken revokeToken
    listAuditTrail addListEntry removeListEntry purgeAiLogs undo retryDelivery runUpkeep exportSubject eraseSubject
    listErasures prune applyPolicy checkPolicy setModeInDraft rollBackPolicy runBacktest compatiblePutSettings`,
};

const EXPECTED = Object.fromEntries(
  Object.entries(ALLOWED).flatMap(([roles, names]) => names.split(/\s+/).map((name) => [name, roles])),
);

const ROUTES = TABLES.flatMap(({ prefix, routes }) =>
  routes.map(({ name, method, path }) => ({ name, method, path: prefix + path.replace(/\{\w+\}/g, 'x') })),
);

/** The input is bad on purpose: whoever is let in gets another error, and nothing is changed. */
async function statusOf(admin, { method, path }, token) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  const body = method === 'GET' || method === 'HEAD' ? undefined : '{not json';
  const response = await admin.fetch(new Request(`${ORIGIN}${path}?limit=-1`, { method, headers, body }));
  await response.body?.cancel();
  return response.status;
}

it('lets each role call just the routes that are meant for it', async () => {
  const { admin, root, warnings } = await openAdmin();
  const tokens = {};
  for (const role of EVERY_ROLE.split(' '))
    tokens[role] = (await root('POST /tokens', { name: role, role })).json.token;
  const found = {};
  for (const route of ROUTES) {
    const admitted = [];
    for (const [role, token] of [...Object.entries(tokens), ['nobody']]) {
      const status = await statusOf(admin, route, token);
      expect(status, `${route.name} as ${role}`).toBeLessThan(500);
      if (status !== (token ? 403 : 401)) admitted.push(role);
    }
    found[route.name] = admitted.join(' ');
  }
  expect(found).toEqual(EXPECTED);
  expect(Object.keys(found)).toHaveLength(ROUTES.length);
  expect(warnings).toEqual([]);
});

it('answers 401 to a wrong token, an unknown path and a wrong method alike', async () => {
  const { admin, root } = await openAdmin();
  const closed = ROUTES.filter(({ name }) => !EXPECTED[name]?.includes('nobody'));
  const odd = TABLES.flatMap(({ prefix }) =>
    ['', '/', '/nothing', '//users', '/users/%ff', '/%75sers', '/session/', '/setup/x'].flatMap((path) =>
      ['GET', 'HEAD', 'POST', 'OPTIONS'].map((method) => ({ method, path: prefix + path })),
    ),
  );
  for (const route of [...closed, ...odd, ...ROUTES.map((each) => ({ ...each, method: 'PATCH' }))])
    for (const token of [undefined, 'wlt_wrong']) expect(await statusOf(admin, route, token), route.path).toBe(401);

  expect(await root('GET /nothing')).toMatchObject({ status: 404, json: { field: 'path' } });
  const wrong = await root('PATCH /users/x');
  expect([wrong.status, wrong.headers.get('allow')]).toEqual([405, 'PUT, DELETE']);
});
