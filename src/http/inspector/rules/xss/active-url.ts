import { percentDecode } from '../../../../text/percent-decode.ts';
import { decodeEntities } from '../decode.ts';
import { PAYLOAD } from './script.ts';

const SCRIPT_SCHEME = /^(?:view-source:|feed:|jar:)?(?:javascript|vbscript|livescript|mocha):/i;
const ACTIVE_DATA =
  /^data:(?:text\/(?:html|xml|javascript)|application\/(?:xhtml|xml|(?:x-)?javascript|ecmascript))[^,]{0,64},/i;
const IMAGE_DATA = /^data:image\/svg\+xml[^,]{0,64}?(;base64)?,/i;
const ACTIVE_IMAGE = /<script|\son[a-z]{3,32}\s{0,8}=|javascript:/i;
// Links that do nothing, which old pages have and click trackers report.
const IDLE_SCRIPT =
  /^(?:void\s?\(?0?\)?|return false|false|history\.(?:back\(\)|go\(-1\))|window\.(?:print|close)\(\)|''|"")?;?$/i;
// A title such as `JavaScript: The Good Parts` has a space there, or no call.
const CODE = /^(?:[^\p{L}\d\s]| {1,8}[\\/!~]|[\w$.]{1,128}[(`=[])/u;

/** A browser drops these anywhere in a URL, and any control code or space at its start. */
const IGNORED = /^[\0-\x20`]+|[\0\t\n\r]/g;

/**
 * Whether following the URL runs script. A value that is known to be a link needs only the scheme; any other needs
 * code after it.
 */
export function isActiveUrl(value: string, isLink: boolean): boolean {
  const url = decodeEntities(value).replace(IGNORED, '');
  const scheme = SCRIPT_SCHEME.exec(isLink ? url.replaceAll(' ', '') : url);
  if (scheme !== null) {
    const script = percentDecode(url.slice(url.indexOf(':') + 1));
    // Nobody has an honest reason to escape a letter of the scheme.
    if (/[&\0\t\n\r]/.test(value.trimStart().slice(0, scheme[0].length))) return true;
    return !IDLE_SCRIPT.test(script.trim()) && (isLink || CODE.test(script) || PAYLOAD.test(script));
  }

  const image = IMAGE_DATA.exec(url);
  if (image === null) return ACTIVE_DATA.test(url);
  const data = url.slice(image[0].length);
  return ACTIVE_IMAGE.test(image[1] ? Buffer.from(data, 'base64').toString('latin1') : percentDecode(data));
}
