import { expect, it } from 'vitest';
import { decodeFile } from './decode-file.ts';

it('reads the characters that Windows-1252 has and Latin-1 lacks', () => {
  expect(decodeFile(Uint8Array.of(0x93, 0x35, 0x80, 0x94, 0xe9))).toBe('“5€”é');
});
