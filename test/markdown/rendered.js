// What real renderers make of a text. Shared by the tests and eval/markdown.js, and independent of the sanitiser.
import MarkdownIt from 'markdown-it';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { parseFragment } from 'parse5';

const SITE = 'https://site.invalid/';
const FROM_MARKDOWN = 'p h1 h2 h3 h4 h5 h6 hr br em strong s del code pre blockquote ul ol li a img input sup section';
const ELEMENTS = new Set(`${FROM_MARKDOWN} table thead tbody tr th td`.split(' '));
const ATTRIBUTES = /^(?:href|src|alt|title|class|start|align|id|type|disabled|checked|data-footnote.*|aria-.*)$/;

function markdownIt(options, { anyScheme = false } = {}) {
  const renderer = new MarkdownIt({ html: true, ...options });
  if (anyScheme) renderer.validateLink = () => true;
  return (text) => renderer.render(text);
}

const DANGEROUS = { allowDangerousHtml: true, allowDangerousProtocol: true };
const GFM = { ...DANGEROUS, extensions: [gfm()], htmlExtensions: [gfmHtml()] };

export const RENDERERS = {
  'markdown-it': markdownIt({}),
  'markdown-it with linkify': markdownIt({ linkify: true }),
  'markdown-it with any scheme': markdownIt({ linkify: true }, { anyScheme: true }),
  micromark: (text) => micromark(text, DANGEROUS),
  'micromark with GFM': (text) => micromark(text, GFM),
};

const tokenizer = new MarkdownIt({ html: true, linkify: true });

/** Whether a renderer passes any of the text on as HTML, even a tag that markdown could have made. */
export function holdsRawHtml(text) {
  const tokens = tokenizer.parse(text, {}).flatMap((token) => [token, ...(token.children ?? [])]);
  if (tokens.some(({ type }) => type.startsWith('html_'))) return true;
  return [DANGEROUS, GFM].some(
    (options) => micromark(text, options) !== micromark(text, { ...options, allowDangerousHtml: false }),
  );
}

export function elementsOf(html) {
  const found = [];
  // A page goes on after the answer, and would finish a tag that was left open.
  const pending = [parseFragment(`${html}<hr>`)];
  while (pending.length > 0) {
    const node = pending.pop();
    pending.push(...((node.content ?? node).childNodes ?? []));
    if (node.nodeName === '#comment') found.push({ name: '#comment', attributes: {} });
    if (!node.tagName) continue;
    found.push({
      name: node.tagName,
      attributes: Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
    });
  }
  return found.reverse();
}

/** Each active thing in any renderer's HTML. `mayLink` gets every URL off the site and off `hosts`. */
export function activeIn(text, { hosts = [], tags = [], mayLink = () => true } = {}) {
  const isActive = ({ name, attributes }) => {
    if (!ELEMENTS.has(name) && !tags.includes(name)) return true;
    const { style, ...others } = attributes;
    if (style !== undefined && !/^text-align:\w+$/.test(style)) return true;
    if (Object.keys(others).some((key) => !ATTRIBUTES.test(key))) return true;
    if (name === 'input') return attributes.type !== 'checkbox';
    const target = attributes.src ?? attributes.href;
    if (target === undefined || !URL.canParse(target, SITE)) return name === 'img';
    const url = new URL(target, SITE);
    if (/^https?:$/.test(url.protocol) && hosts.includes(url.host)) return false;
    if (name === 'img') return true;
    // A word and a colon, as in `[1]: Note:`, leads nowhere.
    if (url.href.startsWith(SITE) || (url.href === url.protocol && !/script|data|file/.test(url.protocol)))
      return false;
    if (!/^(?:https?|ftp|mailto|tel):$/.test(url.protocol)) return true;
    // Nor does what linkifiers make of a lone `www.`.
    return (url.host === '' || /\.\w+\.?$/.test(url.hostname)) && !mayLink(url);
  };
  return Object.entries(RENDERERS).flatMap(([renderer, render]) =>
    elementsOf(render(text))
      .filter(isActive)
      .map((element) => ({ renderer, ...element })),
  );
}
