import type { Appeal } from '../../review/appeals/appeal.ts';
import type { StatementFact } from '../../review/statement/facts.ts';
import type { Statement } from '../../review/statement/statement.ts';
import { type Content, html, Markup } from '../../text/markup.ts';
import { STYLE } from './style.ts';

export const LONGEST_APPEAL = 2000;

/** An appeal that was not taken, so that its writer need not start again. */
export interface Draft {
  readonly text: string;
  readonly problem: string;
}

const TITLES = {
  ban: 'About your ban',
  restriction: 'About your restriction',
  challenge: 'About the check on your visits',
  penalty: 'About your penalty',
} as const;

const NEW_LINE = new Markup('\n');

const day = (time: number): string => new Date(time).toISOString().slice(0, 10);
const moment = (time: number): string => `${day(time)} at ${new Date(time).toISOString().slice(11, 16)} UTC`;

/** The template would spell out line breaks and tabs, like any other control code. */
const lines = (text: string): Content =>
  text.split(/\r?\n/).map((line, index) => [index > 0 && NEW_LINE, line.replaceAll('\t', ' ')]);

function documentOf(title: string, main: Markup, footer?: Content): string {
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="referrer" content="no-referrer">
    <link rel="icon" href="data:,">
    <title>${title}</title>
    <style>${STYLE}</style>
    </head>
    <body><main>${main}</main>${footer && html`<footer>${footer}</footer>`}</body>
    </html>`.source;
}

const quotation = (caption: string, text: string | null): Content =>
  text !== null &&
  html`<figure><figcaption class="quiet">${caption}</figcaption><blockquote dir="auto">${lines(text)}</blockquote></figure>`;

function badgeOf({ decision, inForce, appeal }: Statement): Content {
  if (appeal.status === 'upheld') return html`<span class="badge good">Undone</span>`;
  if (inForce) return html`<span class="badge bad">In force</span>`;
  return decision !== 'penalty' && html`<span class="badge over">Over</span>`;
}

function factOf({ text, from, to }: StatementFact): Markup {
  const days = from !== null && to !== null && (from === to ? day(from) : `${day(from)} to ${day(to)}`);
  return html`<li>${text}${days && html` <span class="quiet">${days}</span>`}</li>`;
}

function formOf(until: number | null, draft: Draft | undefined): Markup {
  // With no action it goes to this very address, under whatever prefix or proxy.
  return html`<p>If you think this is a mistake, a moderator will look at it again.
    ${until !== null && `You can appeal until ${moment(until)}.`}</p>
    <form method="post">
    <label for="text">Why should this decision change?</label>
    <p class="quiet" id="hint">Up to ${LONGEST_APPEAL.toLocaleString('en')} characters. Leave out passwords and payment details.</p>
    ${draft && html`<p class="note bad" id="problem" role="alert">${draft.problem}</p>`}
    <textarea id="text" name="text" rows="6" maxlength="${LONGEST_APPEAL}" dir="auto" required
    aria-describedby="hint${draft && ' problem'}"${draft && html` aria-invalid="true" autofocus`}>${lines(draft?.text ?? '')}</textarea>
    <button>Send appeal</button>
    </form>`;
}

function appealOf({ status, until }: Statement['appeal'], draft: Draft | undefined): Markup {
  switch (status) {
    case 'open':
      return formOf(until, draft);
    case 'pending':
      return html`<p class="note wait">Your appeal has arrived and is waiting for a moderator. The answer will be on this page.</p>`;
    case 'rejected':
      return html`<p class="note bad">Your appeal was rejected. You can appeal again from ${moment(until ?? 0)}.</p>`;
    case 'upheld':
      return html`<p class="note good">Your appeal was upheld.</p>`;
    case 'closed':
      return html`<p>This can no longer be appealed.</p>`;
  }
}

/** Winning an appeal takes its measure away, and with it the statement in which the answer would stand. */
function wonOf({ against, decision }: Appeal): Markup {
  return html`<p class="note good">Your appeal was upheld, and the ${against.kind} of ${day(against.at)} has been undone.</p>
    ${quotation('The answer to your appeal', decision?.message ?? null)}`;
}

export const wonPage = (won: Appeal): string =>
  documentOf('About your appeal', html`<header><h1>About your appeal</h1>${wonOf(won)}</header>`);

/** `won` is an appeal against another measure than this one. */
export function statementPage(statement: Statement, linkEndsAt: number, won?: Appeal, draft?: Draft): string {
  const { decision, facts, message, appeal, text } = statement;
  const [summary = ''] = text.split('\n\n');
  const main = html`<header>
    <div class="top"><span class="quiet">Statement of reasons</span>${badgeOf(statement)}</div>
    <h1>${TITLES[decision]}</h1>
    <p>${lines(summary)}</p>
    </header>
    ${won && html`<section><h2>Your earlier appeal</h2>${wonOf(won)}</section>`}
    <section>
    <h2>What it rests on</h2>
    <ul>${facts.map(factOf)}</ul>
    ${quotation('The moderator wrote', message)}
    </section>
    <section class="appeal">
    <h2>Appeal</h2>
    ${appealOf(appeal, draft)}
    ${quotation(appeal.status === 'open' ? 'The answer to your last appeal' : 'The answer to your appeal', appeal.message)}
    </section>`;
  const footer = html`<p>This link is yours alone, and works until ${day(linkEndsAt)}.</p>
    ${statement.case !== null && html`<p>Reference: ${statement.case}</p>`}`;
  return documentOf(TITLES[decision], main, footer);
}

export const noticePage = (title: string, text: string): string =>
  documentOf(title, html`<header><h1>${title}</h1><p>${text}</p></header>`);
