import { formatTime } from '../../core/duration.ts';
import { type Content, html, type Markup } from '../../text/markup.ts';
import { printable } from '../../text/printable.ts';
import { counted } from '../../text/table.ts';
import type { FileSummary } from '../logs/read-logs.ts';
import { type Offender, topOffenders } from '../offenders.ts';
import type { Overview, PresetOutcome, ReplayReport } from '../report.ts';
import { timelineChart } from './chart.ts';
import { meter, number, share, table } from './figures.ts';
import { STYLE } from './style.ts';

const MOST_FILES_LISTED = 20;
const LONGEST_REASON = 300;
// Nothing here runs or loads. This holds that even if some log text were to get past the escaping.
const CONTENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

const time = (iso: string): Markup => html`<time datetime="${iso}">${formatTime(Date.parse(iso))}</time>`;
const between = (from: string, to: string): Markup => html`${time(from)}${from !== to && html` to ${time(to)}`}`;

function section(id: string, title: string, lead: Content, ...contents: Content[]): Markup {
  return html`<section aria-labelledby="${id}">
    <h2 id="${id}">${title}</h2>
    ${lead && html`<p class="quiet">${lead}</p>`}
    ${contents}
  </section>`;
}

function headline({ parsed, clients, spared, stoppedClients, verdictCounts, skipped }: ReplayReport): Markup {
  const { ban, challenge } = verdictCounts;
  const figures = [
    ['Requests', parsed, `${counted(skipped, 'line')} skipped`],
    ['Requests stopped', spared, `${share(spared, parsed)} of all`],
    ['Clients stopped', stoppedClients, `${share(stoppedClients, clients)} of ${number(clients)}`],
    ['Verdicts', ban + challenge, `${counted(ban, 'ban')}, ${counted(challenge, 'challenge')}`],
  ] as const;
  return html`<dl class="headline">${figures.map(
    ([label, count, remark]) =>
      html`<div class="card"><dt>${label}</dt><dd>${number(count)}</dd><dd>${remark}</dd></div>`,
  )}</dl>`;
}

function offender(
  { address, spared, ban, challenge, permanent, first, last, reasons }: Offender,
  most: number,
): Markup {
  return html`<li>
    <div>
      <h3 class="address">${address}${address.includes(':') && '/64'}</h3>
      ${ban > 0 && html`<span class="badge ban">${counted(ban, 'ban')}${permanent && (ban > 1 ? ', the last for good' : ', for good')}</span>`}
      ${challenge > 0 && html`<span class="badge challenge">${counted(challenge, 'challenge')}</span>`}
    </div>
    <div class="reasons">
      <ul>${[...reasons].map(([reason, rule]) => html`<li><bdi>${printable(reason, LONGEST_REASON)}</bdi> <code>[${rule}]</code></li>`)}</ul>
      <p class="quiet">${between(first, last)}</p>
    </div>
    <p class="weight stopped"><b>${number(spared)}</b> stopped${meter(spared, most)}</p>
  </li>\n`;
}

function offenders({ verdicts, stoppedClients }: ReplayReport, limit: number): Markup {
  const top = topOffenders(verdicts, limit);
  const most = top[0]?.spared;
  if (most === undefined) return section('offenders', 'Top offenders', 'None: no client would have had a verdict.');
  const which =
    top.length < stoppedClients ? `The first ${number(top.length)} of ${number(stoppedClients)} clients` : 'Clients';
  return section(
    'offenders',
    'Top offenders',
    `${which} by requests stopped, with what tipped their verdicts and the rule that gave them.`,
    html`<ol class="card rows offenders">${top.map((each) => offender(each, most))}</ol>`,
  );
}

function findings({ findingCounts, monitoredVerdicts }: ReplayReport): Markup {
  const counts = Object.entries(findingCounts).sort(([, a], [, b]) => b - a);
  const most = counts[0]?.[1];
  if (most === undefined) return section('findings', 'Findings', 'None: no detector had anything to report.');
  return section(
    'findings',
    'Findings',
    'What the detectors reported, by type. Not every finding brings a verdict.',
    html`<ul class="card rows findings">${counts.map(
      ([type, count]) => html`<li><code>${type}</code>${meter(count, most)}<span>${number(count)}</span></li>\n`,
    )}</ul>`,
    monitoredVerdicts > 0 &&
      html`<p class="note">What is in monitor mode would have added ${counted(monitoredVerdicts, 'verdict')}.</p>`,
  );
}

function presets({ outcomes, unfit }: Overview): Markup {
  const row = (label: Content, of: (outcome: PresetOutcome, index: number) => number | string): Content[] => [
    label,
    ...outcomes.map(of).map((value) => (typeof value === 'number' ? number(value) : value)),
  ];
  const rules = new Set(outcomes.flatMap(({ ruleCounts }) => [...ruleCounts.keys()]));
  const rows = [
    row('Requests stopped', ({ spared }) => spared),
    row('Clients stopped', ({ stoppedClients }) => stoppedClients),
    row(`Of those, not by ${outcomes[0]?.preset}`, ({ stoppedBesides }) => stoppedBesides),
    row('Bans', ({ verdictCounts }) => verdictCounts.ban),
    row('Challenges', ({ verdictCounts }) => verdictCounts.challenge),
    ...[...rules]
      .sort()
      .map((rule) => row(html`Verdicts by <code>${rule}</code>`, ({ ruleCounts }) => ruleCounts.get(rule) ?? 0)),
  ];
  const heading = outcomes.map(({ preset }, index) => html`<b>${preset}</b>${index === 0 && html`<br>this replay`}`);
  return section(
    'presets',
    'Other presets',
    'The same traffic and your own settings, on each preset.',
    outcomes.length > 1 &&
      html`<div class="card">${table('What each preset would have done', ['Outcome', ...heading], rows)}</div>`,
    unfit.map(
      (preset) =>
        html`<p class="note">The policy's settings do not fit <b>${preset}</b>, so that was not judged. A replay with <code>--preset ${preset}</code> says why.</p>`,
    ),
    html`<p class="note">In an app, <b>monitor</b> records what <b>balanced</b> would do and stops nobody. A replay shows it as if enforced.</p>`,
  );
}

function file({ name, format, lines, parsed, unreadable, samples }: FileSummary): Markup {
  const facts = [
    format,
    counted(lines, 'line'),
    counted(parsed, 'request'),
    unreadable > 0 && `${number(unreadable)} unreadable`,
  ];
  const sampled = samples.map(
    ({ line, why, text }) => html`<li>Line ${number(line)}, ${why}: <code><bdi>${text}</bdi></code></li>`,
  );
  return html`<li>
    <b><bdi>${name === '-' ? 'Standard input' : name}</bdi></b>
    <p class="quiet">${facts.filter(Boolean).join(', ')}</p>
    ${sampled.length > 0 && html`<ul class="samples">${sampled}</ul>`}
  </li>\n`;
}

function logs({ files }: ReplayReport): Markup {
  const listed = files.toSorted((a, b) => b.unreadable - a.unreadable).slice(0, MOST_FILES_LISTED);
  return section(
    'logs',
    'Logs',
    files.length > listed.length && `${listed.length} of ${counted(files.length, 'file')}.`,
    html`<ul class="card rows">${listed.map(file)}</ul>`,
  );
}

/** One page that needs no script and no other file. `limit` is how many offenders it lists. */
export function replayPage(report: ReplayReport, overview: Overview, limit: number): string {
  const { stoppedClients, clients, from, to, warnings } = report;
  const title =
    stoppedClients === 0
      ? 'No client would have been challenged or banned'
      : `${number(stoppedClients)} of ${counted(clients, 'client')} would have been stopped`;
  const warningList = html`<ul class="card rows warnings">${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>`;
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta name="robots" content="noindex">
      <title>Wardline replay: ${title}</title>
      <style>${STYLE}</style>
    </head>
    <body>
      <header>
        <p class="brand">Wardline replay</p>
        <h1>${title}</h1>
        <p class="quiet">${from !== null && to !== null && between(from, to)}, on the ${overview.outcomes[0]?.preset} preset.</p>
      </header>
      <main>
        ${headline(report)}
        ${warnings.length > 0 && section('warnings', 'Warnings', false, warningList)}
        ${section('timeline', 'Timeline', 'Times are in UTC.', timelineChart(overview.intervals, overview.intervalWidth))}
        ${presets(overview)}
        ${findings(report)}
        ${offenders(report, limit)}
        ${logs(report)}
      </main>
      <footer>A log holds no bodies or cookies, and cannot show what a stopped client would have done next. Its later requests count as stopped, even where a person would have passed the challenge.</footer>
    </body>
    </html>\n`.source;
}
