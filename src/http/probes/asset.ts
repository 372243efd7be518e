import { pathEndOf } from '../../text/url-path.ts';
import { words } from '../../text/words.ts';

export const ASSET_SUFFIXES = words(`
  css js mjs cjs wasm map webmanifest appcache
  png apng jpg jpeg jfif gif svg svgz webp avif jxl heic heif bmp tif tiff ico cur
  woff woff2 ttf ttc otf eot
  mp4 m4v m4a m4s mov webm ogv ogg oga opus mp3 wav flac aac m3u8 mpd ts vtt srt swf flv
`);

/** Assets whose suffix alone says nothing. */
export const ASSET_NAMES = words('manifest.json browserconfig.xml');

/** The endings spelled backwards, as a trie, so that a URL is read from its end without being cut or lowered. */
interface Ending {
  readonly before: (Ending | undefined)[];
  complete: boolean;
}

const ENDINGS: Ending = { before: [], complete: false };
for (const ending of [...ASSET_SUFFIXES.map((suffix) => `.${suffix}`), ...ASSET_NAMES.map((name) => `/${name}`)]) {
  let node = ENDINGS;
  for (const character of [...ending].reverse()) {
    const next = node.before[character.charCodeAt(0)] ?? { before: [], complete: false };
    node.before[character.charCodeAt(0)] = next;
    node.before[character.toUpperCase().charCodeAt(0)] = next;
    node = next;
  }
  node.complete = true;
}

/** Whether a request target names something that a page loads by itself: a style, script, image, font or the like. */
export function isAsset(url: string): boolean {
  let node: Ending | undefined = ENDINGS;
  for (let at = nameEndOf(url) - 1; at >= 0; at--) {
    node = node.before[url.charCodeAt(at)];
    if (node === undefined) return false;
    if (node.complete) return true;
  }
  return false;
}

/** Java servers add `;jsessionid=…` to a name, and `/admin;.css` is their way to `/admin`. */
function nameEndOf(url: string): number {
  const end = pathEndOf(url);
  if (!url.includes(';')) return end;
  const parameters = url.indexOf(';', url.lastIndexOf('/', end));
  return parameters === -1 ? end : Math.min(parameters, end);
}
