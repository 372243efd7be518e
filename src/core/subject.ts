import { quoted } from '../text/printable.ts';
import { type Address, clientOf, formatAddress, isIPv4, readAddress } from './address.ts';
import { InputError } from './errors.ts';
import { isRecord, parseLabel } from './input.ts';
import { clientOfPass, isPass, isPassSubject, passIdOf } from './pass.ts';

/** Who is judged: `user:42`, `ip:203.0.113.9`, or the same as `{ type, id }`. */
export type SubjectInput = string | { readonly type: string; readonly id: string | number | bigint };

const LONGEST_SUBJECT = 256;
const TYPE = /^[A-Za-z][\w.-]{0,63}$/;
const REMEDY = 'Write it as type:id, such as user:42 or ip:203.0.113.9.';
// What a template string makes of a missing id. Accepting it would put every guest on one score.
const MISSING_IDS = new Set(['undefined', 'null', 'NaN', '[object Object]']);

export function subjectOfAddress(address: Address): string {
  return isPass(address) ? `pass:${passIdOf(address)}` : `ip:${formatAddress(clientOf(address))}`;
}

/** Whether it is one of the request guard's clients: an address, or a challenge pass. */
export function isAddressSubject(subject: string): boolean {
  return subject.startsWith('ip:') || isPassSubject(subject);
}

export function addressOfSubject(subject: string): Address | undefined {
  if (subject.startsWith('ip:')) return readAddress(subject, 3);
  return isPassSubject(subject) ? clientOfPass(subject.slice('pass:'.length)) : undefined;
}

function parseAddress(id: string, field: string): Address {
  const network = id.endsWith('/64');
  const address = readAddress(network ? id.slice(0, -3) : id);
  if (address && !(network && isIPv4(address))) return address;
  const remedy = /[/*]/.test(id) ? 'A range belongs on the allow or deny list.' : undefined;
  throw new InputError(field, `${quoted(id)} is not an IPv4 or IPv6 address.`, remedy);
}

/** The stored form of a subject. An address is normalised: IPv4-mapped to IPv4, IPv6 to its /64. */
export function parseSubject(value: unknown, field = 'subject'): string {
  const joined = isRecord(value)
    ? `${parseLabel(value.type, `${field}.type`)}:${parseLabel(value.id, `${field}.id`, LONGEST_SUBJECT)}`
    : value;
  if (typeof joined !== 'string') throw new InputError(field, `${quoted(value)} is not a subject.`, REMEDY);
  const subject = parseLabel(joined, field, LONGEST_SUBJECT);
  const colon = subject.indexOf(':');
  const type = subject.slice(0, Math.max(0, colon));
  const id = subject.slice(colon + 1);
  if (type.toLowerCase() === 'ip') return subjectOfAddress(parseAddress(id, field));
  if (readAddress(subject)) throw new InputError(field, `${quoted(subject)} has no type.`, `Write ip:${subject}.`);
  if (!TYPE.test(type) || id.trim() === '' || (isRecord(value) && value.type !== type)) {
    throw new InputError(field, `${quoted(subject)} is not a subject.`, REMEDY);
  }
  if (MISSING_IDS.has(id)) throw new InputError(field, `${quoted(subject)} looks like a missing id.`, REMEDY);
  return subject;
}
