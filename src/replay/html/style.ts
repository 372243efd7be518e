import { Markup } from '../../text/markup.ts';

export const STYLE = new Markup(`
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --line: #dde1e7; --text: #191d24; --quiet: #565f6d;
  --passed: #8696ad; --stopped: #b8321f; --challenge: #c98500; --accent: #3b63b8;
  --ban-tint: #fbe6e2; --ban-text: #922413; --challenge-tint: #fcf0d3; --challenge-text: #6b4700;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #111419; --card: #1a1e26; --line: #2f3642; --text: #e7eaef; --quiet: #a1abba;
    --passed: #5c6c85; --stopped: #f4705c; --challenge: #f0c75e; --accent: #82a5f0;
    --ban-tint: #41211d; --ban-text: #ffb3a7; --challenge-tint: #382d12; --challenge-text: #f3d281;
  }
}
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 62rem; padding: 2.5rem 1.5rem; background: var(--page); color: var(--text);
  font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: break-word; print-color-adjust: exact; }
h1 { margin: .25rem 0 .5rem; font-size: 1.75rem; line-height: 1.25; }
h2 { margin: 2.5rem 0 .25rem; font-size: 1.2rem; }
h3, p, ul, ol, dl, dd, figure { margin: 0; padding: 0; }
ul, ol { list-style: none; }
code, .address { font-family: ui-monospace, monospace; }
code { font-size: .85em; }
time { white-space: nowrap; }
footer { margin-top: 2.5rem; font-size: .875rem; }
.brand { color: var(--accent); font-weight: 600; }
.quiet, footer { color: var(--quiet); }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.card { margin-top: .75rem; padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: .5rem; background: var(--card); }
.rows { padding-block: .25rem; overflow-wrap: anywhere; }
.rows > li { padding: .75rem 0; break-inside: avoid; }
.rows > li + li { border-top: 1px solid var(--line); }
.warnings { border-left: 4px solid var(--challenge); }
.note { margin-top: .5rem; color: var(--quiet); font-size: .875rem; }

.headline { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: .75rem; margin-top: 1.5rem; }
.headline .card { margin: 0; }
.headline dt, .headline dd + dd { color: var(--quiet); font-size: .875rem; }
.headline dt + dd { font-size: 1.75rem; font-weight: 650; line-height: 1.3; }

figure { margin-bottom: 1rem; }
figcaption { display: flex; flex-wrap: wrap; gap: 0 1rem; font-size: .875rem; }
figcaption b { margin-right: auto; font-weight: 600; }
.plot { padding: 1rem 0 0 2.5rem; }
svg { display: block; overflow: visible; }
svg text { fill: var(--quiet); font-size: 12px; }
svg g:hover { opacity: .7; }
rect { fill: var(--series); }
.grid { stroke: var(--line); }
.axis { stroke: var(--passed); }
.key + .key { margin-left: .75rem; }
.key::before { content: ""; display: inline-block; width: .7em; height: .7em; margin-right: .4em; border-radius: 2px; background: var(--series); }
.passed { --series: var(--passed); }
.stopped, .ban { --series: var(--stopped); }
.challenge { --series: var(--challenge); }
summary { color: var(--accent); font-size: .875rem; cursor: pointer; }
.scroll { max-height: 24rem; overflow: auto; font-size: .875rem; white-space: nowrap; }

table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .45rem 0 .45rem 1rem; text-align: right; vertical-align: baseline; }
th { font-weight: 400; }
th:first-child { padding-left: 0; text-align: left; }
thead th { color: var(--quiet); font-size: .875rem; white-space: nowrap; }
thead b { color: var(--text); }
tbody th code { overflow-wrap: anywhere; }
tbody tr { border-top: 1px solid var(--line); }
.meter { display: block; height: .375rem; border-radius: .25rem; background: var(--line); overflow: hidden; }
.meter span { display: block; height: 100%; background: var(--series, var(--accent)); }
.findings > li { display: grid; grid-template-columns: minmax(0, 13rem) minmax(3rem, 1fr) 5rem; gap: 1rem; align-items: center; padding: .45rem 0; }
.findings > li > :last-child { text-align: right; font-variant-numeric: tabular-nums; }

.offenders > li { display: grid; grid-template-columns: minmax(0, 14rem) minmax(0, 1fr) 7rem; gap: .25rem 1.25rem; font-size: .875rem; }
.address { margin-bottom: .2rem; font-size: .95rem; font-weight: 600; }
.badge { display: inline-block; padding: 0 .5rem; border-radius: 1rem; font-size: .8rem; font-weight: 500; }
.badge.ban { background: var(--ban-tint); color: var(--ban-text); }
.badge.challenge { background: var(--challenge-tint); color: var(--challenge-text); }
.reasons li { margin-bottom: .35rem; padding-left: .6rem; border-left: 2px solid var(--line); }
.reasons code { color: var(--quiet); }
.weight { text-align: right; font-variant-numeric: tabular-nums; }
.weight .meter { margin-top: .3rem; }
bdi { unicode-bidi: isolate-override; direction: ltr; }
.samples { margin-top: .25rem; font-size: .875rem; }

@media (max-width: 48rem) {
  body { padding: 1.5rem .75rem; }
  h1 { font-size: 1.4rem; }
  .card { padding-inline: .75rem; }
  .headline { grid-template-columns: repeat(2, minmax(0, 1fr)); gap: .5rem; }
  .headline dt, .headline dd + dd { font-size: .8rem; }
  .headline dt + dd { font-size: 1.4rem; }
  .offenders > li { grid-template-columns: minmax(0, 1fr) 7rem; }
  .reasons { grid-area: 2 / 1 / 3 / 3; margin-top: .25rem; }
  .findings > li { grid-template-columns: minmax(0, 9rem) minmax(2rem, 1fr) 4.5rem; gap: .5rem; }
  .minor { display: none; }
  th, td { padding-left: .5rem; font-size: .875rem; }
}
`);
