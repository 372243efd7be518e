import { words } from '../../../../text/words.ts';
import { characterOf, decodeEntities } from '../decode.ts';
import { isActiveUrl } from './active-url.ts';
import type { Attribute, Tag } from './markup.ts';

/** `runs` has script in it or loads some. `capable` is an element that could, and may be a mere mention. */
export type Activity = 'runs' | 'capable' | undefined;

/** How the names of events begin. */
export const EVENT_STEMS = words(`
  abort activate after animation auxclick before begin blur bounce cancel canplay change click close content context
  copy cuechange cut dblclick drag drop duration end error finish focus formdata fullscreen hashchange input invalid
  key load message mouse page paste pause play pointer popstate progress propertychange ratechange readystate repeat
  reset resize scroll search seek select start submit suspend timeupdate toggle touch transition unhandled unload
  volumechange waiting webkit wheel zoom cellchange command controlselect dataavailable dataset device emptied encrypted
  filterchange gotpointer help layoutcomplete losecapture lostpointer mediacomplete mediaerror move outofsync rejection
  resume reverse rowe rowsdelete rowsinserted securitypolicy show slotchange stalled stop storage
`);

const KNOWN_HANDLER = new RegExp(`^on(?:${EVENT_STEMS.join('|')})`);
// Old engines ignore symbols between a handler's name and the equals sign, and take a backtick for a quote.
const HANDLER = /(?:^|[^\w:@.-])(on[a-z]{3,32})[^\w]{0,32}$/;
const URL_ATTRIBUTES = new Set(
  words(`
    href src action formaction data poster background dynsrc lowsrc xlink:href to from values by code codebase
    folder handler url
  `),
);
const LOADING_ELEMENTS = new Set(
  words(`
    script iframe frame frameset object embed applet base link meta style isindex import ?import ?xml-stylesheet xml
    vmlframe layer ilayer bgsound portal form handler listener include !entity
  `),
);
const SOURCE_ATTRIBUTES = new Set(words('src href xlink:href data code codebase classid implementation action'));
const BINDING_ATTRIBUTES = new Set(words('srcdoc datasrc dataformatas formaction'));
const ACTIVE_STYLE =
  /[:=]expression\(|(?:url\(|@import)['"]?(?:javascript|vbscript):|-moz-binding:url|behaviou?r:url\((?!#default)|-o-link:/i;
const STYLE_ESCAPE = /\\(?:([\da-f]{1,6})\s?|(.))/gi;
// Editors embed players and maps this way.
const FRAME_LAYOUT = new Set(words('width height allowfullscreen allow frameborder class title loading style'));

export function activityOf(tag: Tag): Activity {
  if (tag.attributes.some((attribute) => isActiveAttribute(attribute, tag))) return 'runs';
  const element = tag.name.slice(tag.name.lastIndexOf(':') + 1);
  if (!LOADING_ELEMENTS.has(element)) return undefined;

  const attributeOf = (name: string) => tag.attributes.find((attribute) => attribute.name === name)?.value;
  const hasSource = tag.attributes.some(({ name, value }) => value && SOURCE_ATTRIBUTES.has(name));
  switch (element) {
    case 'meta':
      if (/utf-?7|x-imap4|x-mac/i.test(attributeOf('charset') ?? attributeOf('content') ?? '')) return 'runs';
      return /refresh|set-cookie|link|security-policy/i.test(attributeOf('http-equiv') ?? '') ? 'runs' : undefined;
    case 'link':
      return hasSource && /stylesheet|import|preload/i.test(attributeOf('rel') ?? '') ? 'capable' : undefined;
    case 'iframe':
      if (
        /^(?:https:)?\/\//.test(attributeOf('src') ?? '') &&
        tag.attributes.some(({ name }) => FRAME_LAYOUT.has(name))
      ) {
        return undefined;
      }
      return hasSource ? 'runs' : 'capable';
    case 'form':
      return hasSource ? 'capable' : undefined;
    case 'style':
    case 'xml':
      return hasSource ? 'runs' : undefined;
    case 'script':
    case 'frameset':
    case 'applet':
    case 'isindex':
      return hasSource ? 'runs' : 'capable';
    case 'include':
      return hasSource && tag.name !== element ? 'capable' : undefined;
    case '!entity':
      return 'capable';
    default:
      // Without attributes, `List<Object>` and `<base>` are a type and a placeholder.
      if (hasSource) return 'runs';
      return tag.attributes.some(({ name, value }) => value !== undefined || SOURCE_ATTRIBUTES.has(name))
        ? 'capable'
        : undefined;
  }
}

export function isActiveStyle(style: string): boolean {
  return ACTIVE_STYLE.test(compactStyle(decodeEntities(style)));
}

/** Style without escapes, comments and white space. */
function compactStyle(style: string): string {
  return style
    .replace(/\/\*.*?(?:\*\/|$)/gs, '')
    .replace(STYLE_ESCAPE, (_, hex?: string, char?: string) => char ?? characterOf(Number(`0x${hex}`)))
    .replace(/\s+/g, '');
}

function isActiveAttribute({ name, value }: Attribute, tag: Tag): boolean {
  if (!value) return false;
  const handler = HANDLER.exec(name)?.[1];
  if (handler !== undefined) {
    // Outside a tag of the value's own, `online=1` and `onclick=true` are parameters.
    if (tag.name === '') return KNOWN_HANDLER.test(handler) && /[(`=]|&#|&lpar|\\u|%28/i.test(value);
    // In braces, it is JSX.
    if (/^\{[^{}()`=]*\}?$|^\{\(\w*\)?,?$/.test(value)) return false;
    return KNOWN_HANDLER.test(handler) || /[(`]/.test(value);
  }
  if (name === 'style') return isActiveStyle(value);
  const urls = name === 'values' ? value.split(';') : [value];
  if (URL_ATTRIBUTES.has(name) && urls.some((url) => isActiveUrl(url, true))) return true;
  if (tag.name === '') return false;
  return (
    BINDING_ATTRIBUTES.has(name) || (name === 'attributename' && /^on|href$/i.test(value)) || isActiveUrl(value, false)
  );
}
