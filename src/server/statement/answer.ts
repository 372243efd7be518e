import { createHash } from 'node:crypto';
import { InputError, messageOf, StoreError, WardlineError } from '../../core/errors.ts';
import { APPEALS, type Appeal, appealOfRow } from '../../review/appeals/appeal.ts';
import { bytesOf } from '../api/input.ts';
import { problemOf } from '../api/problem.ts';
import type { Site } from '../api/route.ts';
import { type Grant, grantOf } from './link.ts';
import { type Draft, LONGEST_APPEAL, noticePage, statementPage, wonPage } from './page.ts';
import { STYLE } from './style.ts';

/** Room for the longest appeal in any script, percent-encoded, several times over. */
const FORM_BYTES = 64 * 1024;

const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': [
    "default-src 'none'",
    `style-src 'sha256-${createHash('sha256').update(STYLE.source).digest('base64')}'`,
    'img-src data:',
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
};

const page = (status: number, body: string): Response => new Response(body, { status, headers: HEADERS });
const notice = (status: number, title: string, text: string): Response => page(status, noticePage(title, text));

/** Undefined past the limit. */
async function textOf(request: Request): Promise<string | undefined> {
  try {
    const form = new URLSearchParams((await bytesOf(request, FORM_BYTES)).toString());
    return (form.get('text') ?? '').replaceAll('\r\n', '\n').trim();
  } catch (error) {
    // Otherwise the sender has gone, and half an appeal is none.
    return problemOf(error)?.body.status === 413 ? undefined : '';
  }
}

/** The latest appeal that was upheld after `since`. A link to one case shows that case alone. */
async function wonAppeal(
  { runtime }: Site,
  { subject, track, case: id }: Grant,
  since = 0,
): Promise<Appeal | undefined> {
  if (id !== undefined) return undefined;
  const rows = await runtime.engine.store.find(APPEALS, { where: { subject, track }, orderBy: ['id'] });
  const row = rows.findLast(({ status, decided_at }) => status === 'upheld' && (decided_at ?? 0) >= since);
  return row && appealOfRow(row);
}

async function show(site: Site, grant: Grant, status = 200, draft?: Draft): Promise<Response> {
  const { ward } = site;
  const statement = await ward.statement(grant.subject, { track: grant.track, case: grant.case }).catch((error) => {
    // The case has been erased or pruned since, or the track has left the policy.
    if (error instanceof InputError || (error instanceof WardlineError && error.code === 'not_found')) return null;
    throw error;
  });
  const won = await wonAppeal(site, grant, statement?.decidedAt);
  if (statement) return page(status, statementPage(statement, grant.expiresAt, won, draft));
  if (won) return page(200, wonPage(won));
  return notice(200, 'There is no decision to show', 'No ban, restriction or penalty stands against you now.');
}

async function appeal(site: Site, grant: Grant, request: Request, token: string): Promise<Response> {
  const text = await textOf(request);
  if (text === '') return show(site, grant, 422, { text, problem: 'Write why the decision should change.' });
  if (text === undefined || text.length > LONGEST_APPEAL) {
    const problem = `This is longer than the limit of ${LONGEST_APPEAL.toLocaleString('en')} characters.`;
    return show(site, grant, text === undefined ? 413 : 422, { text: text ?? '', problem });
  }
  try {
    await site.ward.appeals.file(grant.subject, { track: grant.track, case: grant.case, text });
  } catch (error) {
    if (!(error instanceof WardlineError)) throw error;
    if (error instanceof StoreError)
      return show(site, grant, 503, {
        text,
        problem: 'Your appeal could not be saved just now. Please send it again.',
      });
    // It was sent twice, or there is nothing to appeal any more. The page says which.
  }
  return new Response(null, { status: 303, headers: { location: `?token=${token}` } });
}

async function answer(site: Site, request: Request): Promise<Response> {
  if (!['GET', 'HEAD', 'POST'].includes(request.method))
    return new Response(null, { status: 405, headers: { allow: 'GET, HEAD, POST' } });
  const { engine } = site.runtime;
  const token = new URL(request.url).searchParams.get('token') ?? '';
  const grant = await grantOf(engine, token);
  if (!grant)
    return notice(404, 'This link does not work', 'Check that you copied all of it, or ask the site for a new one.');
  if (grant.expiresAt <= engine.now()) return notice(410, 'This link has expired', 'Ask the site for a new one.');
  return request.method === 'POST' ? appeal(site, grant, request, token) : show(site, grant);
}

/** The public page. Its link is its only credential, so it needs no cookie and no other site can forge an appeal. */
export function answerStatement(site: Site, request: Request): Promise<Response> {
  return answer(site, request).catch((cause) => {
    const code = cause instanceof StoreError ? 'store_unavailable' : 'guard_failed';
    site.runtime.engine.warn({ code, message: `The statement page failed: ${messageOf(cause)}`, cause });
    return notice(503, 'This page is unavailable', 'Please try again in a few minutes.');
  });
}
