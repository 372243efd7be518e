import { createHash } from 'node:crypto';

export const digestOf = (bytes) => createHash('sha256').update(bytes).digest('hex');
export const subjectOf = (user) => (user === 'broken' ? JSON.parse('{') : user && `user:${user}`);

export const DENIED = { 'x-reason': 'password', 'set-cookie': ['a=1', 'b=2'] };
export const PARSED_TYPES = /json|urlencoded/;

export function parse(type, text) {
  return type.includes('json') ? JSON.parse(text) : Object.fromEntries(new URLSearchParams(text));
}
