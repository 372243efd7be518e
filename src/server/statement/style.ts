import { Markup } from '../../text/markup.ts';

const LIGHT = `--canvas:#f4f4f7;--surface:#fff;--sunken:#f7f7f9;--line:#e2e2e9;--edge:#868997;--ink:#191a20;--muted:#5d606d;
--accent:#4a4fd0;--good:#146c43;--good-soft:#e5f5ec;--wait:#805400;--wait-soft:#fcf2d7;--bad:#b4232f;--bad-soft:#fdeaeb`;
const DARK = `--canvas:#0e0f12;--surface:#16171b;--sunken:#1d1e24;--line:#2c2e35;--edge:#6f7280;--ink:#e9eaee;--muted:#a3a7b4;
--accent:#a0a5ff;--good:#62d09b;--good-soft:#132c22;--wait:#eabf5c;--wait-soft:#322812;--bad:#ff9199;--bad-soft:#3b1b20`;

export const STYLE = new Markup(`
:root{color-scheme:light dark;${LIGHT}}
@media (prefers-color-scheme:dark){:root{${DARK}}}
*{box-sizing:border-box;margin:0}
body{background:var(--canvas);color:var(--ink);font:1rem/1.55 system-ui,-apple-system,"Segoe UI",Roboto,sans-serif;
padding:clamp(.75rem,6vw,4rem) .75rem;overflow-wrap:anywhere}
main,footer{max-width:41rem;margin:0 auto}
main{background:var(--surface);border:1px solid var(--line);border-radius:14px;overflow:hidden}
header,section{padding:clamp(1.25rem,4vw,1.75rem) clamp(1.25rem,5vw,2.25rem);display:grid;gap:.75rem}
section{border-top:1px solid var(--line)}
h1{font-size:clamp(1.5rem,5vw,1.9rem);line-height:1.2;letter-spacing:-.02em}
h2{font-size:1.05rem}
.top{display:flex;flex-wrap:wrap;gap:.5rem;align-items:center;justify-content:space-between}
.quiet,footer{color:var(--muted);font-size:.875rem}
.badge,.note{color:var(--tone);background:var(--soft)}
.badge{font-size:.8125rem;font-weight:600;padding:.1rem .65rem;border-radius:1rem}
.note{padding:.75rem 1rem;border-radius:8px}
.good{--tone:var(--good);--soft:var(--good-soft)}
.wait{--tone:var(--wait);--soft:var(--wait-soft)}
.bad{--tone:var(--bad);--soft:var(--bad-soft)}
.over{--tone:var(--muted);--soft:var(--canvas)}
ul{padding-left:1.2rem;display:grid;gap:.5rem}
li::marker{color:var(--muted)}
li .quiet{display:block}
figure,form{display:grid;gap:.5rem}
blockquote{background:var(--sunken);border-left:3px solid var(--accent);border-radius:0 8px 8px 0;padding:.75rem 1rem;
white-space:pre-wrap;overflow:hidden}
.appeal{background:var(--sunken)}
.appeal blockquote{background:var(--surface)}
label{font-weight:600}
textarea{font:inherit;color:inherit;background:var(--surface);border:1px solid var(--edge);border-radius:8px;
padding:.65rem .8rem;width:100%;resize:vertical}
button{font:inherit;font-weight:600;color:#fff;background:#5055d6;border:1px solid transparent;border-radius:8px;
min-height:2.75rem;padding:0 1.4rem;margin-top:.5rem;justify-self:start;cursor:pointer}
button:hover{background:#4347c0}
:focus-visible{outline:2px solid var(--accent);outline-offset:2px}
footer{padding:1rem 1.25rem;text-align:center}
@media (max-width:30rem){button{justify-self:stretch}}
@media print{form{display:none}}
`);
