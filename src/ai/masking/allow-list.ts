import { plainForms } from '../../text/personal-data/alphabet.ts';

function comparable(value: string): string {
  const plain = plainForms(value).trim().toLowerCase();
  // Punctuation is part of an e-mail or IP address, and only layout in any other number.
  return /[@:]|^\d{1,3}(?:\.\d{1,3}){3}$/.test(plain) ? plain : plain.replace(/[\s()+./-]/g, '');
}

/** Gives a test for the values that the policy leaves alone. */
export function allowList(entries: readonly string[]): (type: string, value: string) => boolean {
  if (entries.length === 0) return () => false;
  const allowed = new Set(entries.map(comparable));
  return (type, value) => {
    const key = comparable(value);
    return allowed.has(key) || (type === 'email' && allowed.has(key.slice(key.lastIndexOf('@'))));
  };
}
