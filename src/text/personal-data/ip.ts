import { isDigit, isWordCharacter } from './alphabet.ts';
import type { Detector, Match, Reader } from './reader.ts';

const DOTTED_RUN = /[\d.]{0,17}/y;
const OCTET = '(?:25[0-5]|2[0-4]\\d|[01]?\\d?\\d)';
const DOTTED = new RegExp(`^(?:${OCTET}\\.){3}${OCTET}(?!\\.?\\d)`);
const COLON_RUN = /[\da-fA-F:.]{0,47}/y;

// Unspecified, loopback, link-local, multicast, masks, whole networks and the best-known resolvers.
const NOBODYS_V4 =
  /^(?:0|127|169\.254|22[4-9]|23\d|255)\.|\.0\.0$|^(?:8\.8\.[48]\.[48]|1\.[01]\.[01]\.[1-3]|9\.9\.9\.9|208\.67\.22[02]\.22[02])$/;
const NOBODYS_V6 = /^(?:ff0.:.*::?|ff0.::|fe80::.{0,2}$|2001:4860:4860:|2606:4700:4700:|::ffff:0:0$)|::$/i;
// Private ranges, which fill manuals. Documentation ranges count as public, as they do for the request guard.
const LOCAL_V4 = /^(?:10|192\.168|172\.(?:1[6-9]|2\d|3[01]))\./;
const LOCAL_V6 = /^(?:f[cd]00:|fe80:)/i;

const SOMEBODYS =
  /(?:\b(?:my|his|her|their|(?:user|customer|visitor|employee|patient)(?:'s)?) ip(?:v[46])?(?: address)?(?: is| was)?|\b(?:client|user|remote)[_-]?(?:ip|addr)|\b(?:(?:logged|signed) (?:in|on)|log-?in|sign-?in) from)[\s:*`="']{1,5}$/i;
const CALLED_AN_ADDRESS = /\b(?:ip(?:v[46])?|address|host)\b[^\n]{0,16}$/i;
const CALLED_A_VERSION =
  /(?:version|\b(?:ver|v|release|build|firmware|revision|section|clause|chapter|oid))[\s.:="'(*`]{0,4}(?:is )?$|(?:[=~]=|[a-z]{3}[/-])$/i;

function judged(reader: Reader, start: number, end: number, nobodys: boolean, local: boolean): Match {
  const personal = !nobodys && (!local || SOMEBODYS.test(reader.before(start, 40)));
  return personal ? { type: 'ip', start, end } : { start, end };
}

export const ipv4: Detector = (reader, start) => {
  const address = DOTTED.exec(reader.run(DOTTED_RUN, start))?.[0];
  if (!address) return undefined;
  const end = start + address.length;
  const before = reader.before(start, 32);
  if (/\d\.$/.test(before) || isWordCharacter(reader.char(end))) return undefined;
  // Zeros in front are more likely a telephone number's.
  if (/^0\d/.test(address) && !CALLED_AN_ADDRESS.test(before)) return undefined;

  // Versions and the numbers of sections are made of small numbers.
  const small =
    /^(?:\d\d?\.\d\.\d\.\d\d?|\d\.[12]?\d\.\d\d?\.\d\d?|[1-3]\.\d\.\d+\.\d+)$/.test(address) && !LOCAL_V4.test(address);
  const inPath = /[/-]$/.test(before) && Number.parseInt(address, 10) > 20;
  const version = (CALLED_A_VERSION.test(before) && !inPath) || (small && !CALLED_AN_ADDRESS.test(before));
  const network = address.endsWith('.0') && reader.char(end) === '/' && isDigit(reader.char(end + 1));
  return judged(reader, start, end, version || network || NOBODYS_V4.test(address), LOCAL_V4.test(address));
};

function isIPv6(address: string): boolean {
  if (address.length > 39 || !/\w{3}/.test(address) || !/\d/.test(address)) return false;
  const halves = address.split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const complete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  // Slices (a[1::2]), C++ names and fingerprints have no such groups.
  const telling = groups.length > 2 || /^[23f]\w{3}:.*\w/i.test(address);
  return complete && telling && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** An IPv4 address at the end, as in ::ffff:a.b.c.d, is left to `ipv4`. */
export const ipv6: Detector = (reader, start) => {
  const run = reader.run(COLON_RUN, start);
  if (run.length < 7 || !run.includes(':') || /(?:^|[^\w])[\da-f]{1,4}:$|::$/i.test(reader.before(start, 6)))
    return undefined;
  const address = run.replace(/\.+$|(?<!:):$/, '');
  const end = start + address.length;
  if (isWordCharacter(reader.char(end)) || !isIPv6(address)) return undefined;
  return judged(reader, start, end, NOBODYS_V6.test(address), LOCAL_V6.test(address));
};
