import { LETTERS } from './alphabet.ts';
import type { Detector } from './reader.ts';

// The backslash is markdown's, as in first\_last.
const LOCAL_PART = new RegExp(`[${LETTERS}0-9._%+'\\\\-]{0,64}`, 'y');
const HOST = new RegExp(`[${LETTERS}0-9.-]{0,253}`, 'y');
const DOMAIN = new RegExp(`^(?:[${LETTERS}0-9-]+\\.)+(?:xn--[a-z0-9]+|[${LETTERS}]{2,24})`);
const FILE_NAME = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|css|js|json|ts|txt|html?|service|socket|timer)$/i;
// An ellipsis, an escape such as \n or an opening quote: the address starts after it.
const BREAK = /\.\.|\\(?![_.+-])|[._+-]'|^[a-z]'[^']*'/;
const LOGIN_COMMAND = /\b(?:ssh|scp|sftp|rsync|ssh-copy-id)(?: -\w+(?: [\w./~-]+)?)* $|\b(?:ssh|sftp):\/\/$/;

const STAND_IN_NAME =
  /^(?:user(?:name)?\d?|you|name|e-?mail|someone|somebody|recipient\d?|sender|example|foo|your.*)$/i;
const STAND_IN_DOMAIN = /(?:^|\.)(?:example(?:\.(?:com|org|net))?|(?:your-?|my-?)?domain\.(?:com|tld))$/i;
const OBVIOUS_STAND_IN = /^your[\\_.-]*(?:e-?mail|name|user(?:name)?|address)/i;

export const email: Detector = (reader, start) => {
  const local = reader.run(LOCAL_PART, start);
  const encoded = local.indexOf('%40');
  const plain = reader.char(start + local.length) === '@';
  if (!plain && encoded < 0) return undefined;
  const name = plain ? local : local.slice(0, encoded);
  if (BREAK.test(name)) return undefined;

  const hostAt = start + name.length + (plain ? 1 : 3);
  const domain = DOMAIN.exec(reader.run(HOST, hostAt))?.[0];
  if (!domain) return undefined;
  const end = hostAt + domain.length;
  const harmless =
    name === 'git' ||
    FILE_NAME.test(domain) ||
    // Matrix multiplication, as in a@b.transpose().
    (reader.char(end) === '(' && !/\.(?:com|org|net|edu|gov|[a-z]{2})$/i.test(domain)) ||
    OBVIOUS_STAND_IN.test(name) ||
    (STAND_IN_NAME.test(name) && STAND_IN_DOMAIN.test(domain)) ||
    LOGIN_COMMAND.test(reader.before(start, 60));
  return harmless ? { start, end: hostAt } : { type: 'email', start, end };
};
