const SECRET_WORDS = new Set([
  'authorization',
  'cookie',
  'cookies',
  'credential',
  'credentials',
  'cvc',
  'cvv',
  'jwt',
  'otp',
  'passphrase',
  'passwd',
  'password',
  'passwords',
  'pwd',
  'secret',
  'token',
]);
const SECRET_PAIRS = /(?:api|access|private|secret|signing)key$|sessionid$|cardnumber$|passwordhash$/;
const AFTERTHOUGHTS = new Set(['confirmation', 'confirm', 'value', 'header']);

export const REDACTED = '[redacted]';

/** Whether a field's name says that it holds a secret: `newPassword` does, `passwordAttempts` does not. */
export function isSecretKey(key: string): boolean {
  const words = key
    .slice(-64)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter((word) => word !== '' && !AFTERTHOUGHTS.has(word));
  return SECRET_WORDS.has(words.at(-1) ?? '') || SECRET_PAIRS.test(words.join(''));
}
