import { createHmac } from 'node:crypto';
import { words } from '../../text/words.ts';

export const STANDARD_SECRETS =
  'whsec_ and then 24 to 64 random bytes in base64, as from: echo whsec_$(openssl rand -base64 32)';

/** The keys of one or more secrets, or undefined if any is malformed. */
export function readKeys(secrets: string): Buffer[] | undefined {
  const keys = words(secrets).map((secret) =>
    Buffer.from(/^whsec_([A-Za-z\d+/]+={0,2})$/.exec(secret)?.[1] ?? '', 'base64'),
  );
  return keys.every(({ length }) => length >= 24 && length <= 64) ? keys : undefined;
}

export function standardSignature(keys: readonly Buffer[], id: string, seconds: number, body: Buffer): string {
  return keys
    .map((key) => `v1,${createHmac('sha256', key).update(`${id}.${seconds}.`).update(body).digest('base64')}`)
    .join(' ');
}

export function botguardianSignature(secret: string, body: Buffer): string {
  return createHmac('sha256', secret).update(body).digest('hex');
}
