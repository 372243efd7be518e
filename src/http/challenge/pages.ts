import { createHash } from 'node:crypto';
import { escapeHtml } from '../../text/html.ts';
import { FOLLOW_SCRIPT, SOLVE_SCRIPT, SUBMIT_SCRIPT } from './browser-scripts.ts';
import { SOLUTIONS, seedOf, targetOf } from './proof-of-work.ts';
import type { Resume } from './resume.ts';
import type { Language } from './texts.ts';

const STYLE = `:root{color-scheme:light dark;font:100%/1.55 system-ui,sans-serif;background:Canvas;color:CanvasText}
body{margin:0;min-height:100vh;display:grid;place-items:center}
main{box-sizing:border-box;width:100%;max-width:32rem;padding:1.5rem 1.5rem 12vh}
h1{font-size:1.5rem;line-height:1.25;margin:0 0 .75rem}
progress{width:100%;height:1rem;margin-top:.5rem;accent-color:#2b7a6b}
#status,noscript{font-weight:600}`;

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

export const CONTENT_POLICY = [
  "default-src 'none'",
  `script-src ${hashOf(SUBMIT_SCRIPT)} ${hashOf(SOLVE_SCRIPT)} ${hashOf(FOLLOW_SCRIPT)}`,
  `style-src ${hashOf(STYLE)}`,
  "connect-src 'self'",
  'img-src data:',
  "base-uri 'none'",
].join('; ');

const RIGHT_TO_LEFT = /^(?:ar|ckb|dv|fa|he|ps|ur|yi)(?:-|$)/i;

const dataAttributes = (values: Readonly<Record<string, string | number>>): string =>
  Object.entries(values)
    .map(([name, value]) => ` data-${name.toLowerCase()}="${escapeHtml(String(value))}"`)
    .join('');

function page(tag: string, title: string, content: string): string {
  return `<!doctype html>
<html lang="${escapeHtml(tag)}" dir="${RIGHT_TO_LEFT.test(tag) ? 'rtl' : 'ltr'}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1 id="title">${escapeHtml(title)}</h1>
${content}
</main>
</body>
</html>
`;
}

export interface Submission {
  readonly puzzle: string;
  readonly method: 'GET' | 'POST';
  readonly resume: Resume;
}

export function submitScript({ puzzle, method, resume }: Submission): string {
  return `<script${dataAttributes({ puzzle, method, resume })}>${SUBMIT_SCRIPT}</script>`;
}

export function challengePage({ tag, texts }: Language, submission: Submission, work: number): string {
  const { title, why, working, passed, reload, noCookies, failed, noScript } = texts;
  const task = { seed: seedOf(submission.puzzle).toString('hex'), target: targetOf(work), count: SOLUTIONS };
  const content = `<p>${escapeHtml(why)}</p>
<progress max="${SOLUTIONS}" value="0" aria-labelledby="title" hidden></progress>
<p id="status" role="status"${dataAttributes({ working, passed, reload, noCookies, failed })}></p>
<noscript>${escapeHtml(noScript)}</noscript>
${submitScript(submission)}
<script${dataAttributes(task)}>${SOLVE_SCRIPT}</script>`;
  return page(tag, title, content);
}

const timeFormats = new Map<string, Intl.RelativeTimeFormat>();

function inWords(tag: string, seconds: number): string {
  const format = timeFormats.get(tag) ?? new Intl.RelativeTimeFormat(tag);
  timeFormats.set(tag, format);
  if (seconds > 2 * 86_400) return format.format(Math.ceil(seconds / 86_400), 'day');
  if (seconds > 2 * 3600) return format.format(Math.ceil(seconds / 3600), 'hour');
  return format.format(Math.ceil(seconds / 60), 'minute');
}

export function blockPage({ tag, texts }: Language, permanent: boolean, retryAfter: number | null): string {
  const endless = permanent ? texts.blockedForGood : texts.refused;
  const text = retryAfter === null ? endless : texts.blockedUntil.replaceAll('{time}', inWords(tag, retryAfter));
  return page(tag, texts.blockedTitle, `<p>${escapeHtml(text)}</p>`);
}
