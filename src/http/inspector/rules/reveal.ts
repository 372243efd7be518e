import { decodePercentLayers } from './decode.ts';

// Overlong UTF-8, the look-alikes that Unicode normalisation and Windows code pages fold, and C-style hex.
const DOT = /\xc0[\xae.]|(?:\xe0|\xf0\x80|\xf8\x80\x80|\xfc\x80\x80\x80)\x80\xae|\xef\xbc\x8e|\uff0e|0[xX]2[eE]/g;
const SLASH =
  /\xc0[\xaf/\\]|\xc1\x9c|(?:\xe0|\xf0\x80|\xf8\x80\x80|\xfc\x80\x80\x80)(?:\x80\xaf|\x81\x9c)|\xef\xbc[\x8f\xbc]|\xe2\x88[\x95\x96]|[\\\uff0f\uff3c\u2215\u2216]|0[xX](?:2[fF]|5[cC])/g;

/** Text that was decoded once and has none of these differs from its revealed form only in case and backslashes. */
export const DISGUISE_HINTS: readonly string[] = [
  ...'%\ufffd\uff0e\uff0f\uff3c\u2215\u2216\xc0\xc1\x80\x81',
  '\xef\xbc',
  '\xe2\x88',
  '0x2e',
  '0x2f',
  '0x5c',
];

/**
 * What the most gullible server could make of a path: decoded again and again, every stand-in for a dot or slash
 * replaced, in lower case. Bytes above ASCII stay one character each, so the result is for matching, not for showing.
 */
export function reveal(raw: string): string {
  return decodePercentLayers(raw).replace(DOT, '.').replace(SLASH, '/').replaceAll('\xc1\x1c', '/').toLowerCase();
}
