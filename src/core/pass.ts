import type { Address } from './address.ts';

// A challenge pass is counted and scored like an address. It takes a /64 in ff00::/12, from which no client can send.
const PREFIX = 0xff0;
const SUBJECT = /^pass:[\da-f]{13}$/;

export const PASS_ID_LENGTH = 13;

export const isPass = ({ w0 }: Address): boolean => w0 >>> 20 === PREFIX;

export const isPassSubject = (subject: string): boolean => SUBJECT.test(subject);

export function clientOfPass(id: string): Address {
  const w0 = (PREFIX << 20) | Number.parseInt(id.slice(0, 5), 16);
  return { w0, w1: Number.parseInt(id.slice(5), 16) | 0, w2: 0, w3: 0 };
}

export function passIdOf({ w0, w1 }: Address): string {
  return (w0 & 0xfffff).toString(16).padStart(5, '0') + (w1 >>> 0).toString(16).padStart(8, '0');
}
