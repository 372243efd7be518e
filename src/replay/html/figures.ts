import { type Content, html, type Markup } from '../../text/markup.ts';

export const number = (count: number): string => count.toLocaleString('en-US');

/** Only none is 0%, and only all is 100%. */
export function share(part: number, whole: number): string {
  if (part === 0 || part === whole) return part === 0 ? '0%' : '100%';
  const percent = (100 * part) / whole;
  return percent < 0.1 ? 'under 0.1%' : `${Math.min(99.9, percent).toFixed(1)}%`;
}

/** A bar beside a number that says the same, so a screen reader passes over it. */
export function meter(part: number, whole: number): Markup {
  const width = (part === 0 ? 0 : Math.max(1, (100 * part) / whole)).toFixed(1);
  return html`<span class="meter" aria-hidden="true"><span style="width:${width}%"></span></span>`;
}

/** The first cell of each row is its heading. */
export function table(caption: string, heading: readonly Content[], rows: readonly (readonly Content[])[]): Markup {
  const row = ([first, ...rest]: readonly Content[]): Markup =>
    html`<tr><th scope="row">${first}</th>${rest.map((cell) => html`<td>${cell}</td>`)}</tr>\n`;
  return html`<table>
    <caption class="unseen">${caption}</caption>
    <thead><tr>${heading.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
    <tbody>${rows.map(row)}</tbody>
  </table>`;
}
