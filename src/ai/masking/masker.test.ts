import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MARKED, ORDINARY, unmarked } from '../../../test/masking/samples.ts';
import { type Mistake, Mistakes } from '../../engine/policy/mistakes.ts';
import { runWhole } from '../../text/stage.ts';
import { createMasker, type Masker } from './masker.ts';
import { compileMaskingPolicy, MASKING_SCHEMA, type MaskingSettings } from './settings.ts';

const maskerWith = (settings: MaskingSettings = {}) => createMasker(compileMaskingPolicy(settings, new Mistakes([])));
const masked = (text: string, settings?: MaskingSettings) => runWhole(maskerWith(settings).stage(), text);

function applied(masker: Masker, text: string) {
  let output = '';
  let at = 0;
  for (const { type, start, end } of masker.find(text)) {
    expect(start).toBeGreaterThanOrEqual(at);
    expect(end).toBeGreaterThan(start);
    output += `${text.slice(at, start)}<${type} ${text.slice(start, end)}>`;
    at = end;
  }
  return output + text.slice(at);
}

function streamed(masker: Masker, text: string, sizes: number[]) {
  const stage = masker.stage(({ type, value }) => `<${type} ${value}>`);
  let output = '';
  for (let at = 0, turn = 0; at < text.length; turn++) {
    const size = sizes[turn % sizes.length];
    output += stage.push(text.slice(at, at + size));
    at += size;
  }
  return output + stage.end();
}

/** The most that was ever held back. */
function longestTail(text: string, size: number, settings?: MaskingSettings) {
  const stage = maskerWith(settings).stage(({ value }) => value);
  let given = 0;
  let longest = 0;
  for (let at = 0; at < text.length; at += size) {
    given += stage.push(text.slice(at, at + size)).length;
    longest = Math.max(longest, Math.min(at + size, text.length) - given);
  }
  return longest;
}

describe('settings', () => {
  const text = 'a@shop.example, +44 20 7946 0958';

  test('the mask can name the type', () => {
    expect(masked(text)).toBe('[REDACTED], [REDACTED]');
    expect(masked(text, { mask: '$&{TYPE}/{type}' })).toBe('$&EMAIL/email, $&PHONE/phone');
  });

  test('only the listed types are masked', () => {
    expect(masked(text, { types: ['phone'] })).toBe('a@shop.example, [REDACTED]');
    expect(masked(text, { types: [] })).toBe(text);
  });

  test('allowed values stay in any case or spacing, and their neighbours do not', () => {
    const allow = ['@Shop.example', 'help@desk.example', '+442079460958', '93.184.21.63'];
    const kept = `${text}, HELP@desk.example, 93.184.21.63`;
    expect(masked(kept, { allow })).toBe(kept);
    expect(masked('a@myshop.example b@desk.example 93.184.216.3', { allow, mask: '#' })).toBe('# # #');
  });

  test('a custom type is found, with its checksum', () => {
    const custom = {
      member: { pattern: '\\bM-\\d{4}\\b', ignoreCase: true, checksum: 'luhn' },
      case: { pattern: 'K\\d+', checksum: 'mod97' },
    } as const;
    expect(masked('m-1230 M-1231 XM-1230 K38 K59', { custom, mask: '<{type}>' })).toBe(
      '<member> M-1231 XM-1230 <case> K59',
    );
  });

  test('where types overlap, nothing of either is left', () => {
    const custom = { desk: { pattern: 'desk \\+\\d\\d' } };
    expect(masked('desk +44 20 7946 0958.', { custom, mask: '<{type}>' })).toBe('<desk><phone>.');
  });

  test('bad patterns are reported together, each at its place', () => {
    const found: Mistake[] = [];
    compileMaskingPolicy({ custom: { a: { pattern: '(?=x)' }, b: { pattern: 'x*' } } }, new Mistakes(found));
    expect(found).toEqual([
      { path: ['custom', 'a', 'pattern'], message: expect.stringContaining('does not compile') },
      { path: ['custom', 'b', 'pattern'], message: expect.stringContaining('matches empty text') },
    ]);
  });

  test.each([{ types: ['mail'] }, { mode: 'off' }, { custom: { a: { pattern: 'x', longest: 0 } } }])(
    '%j is refused',
    (settings) => {
      expect(MASKING_SCHEMA.safeParse(settings).success).toBe(false);
    },
  );
});

describe('streaming', () => {
  const samples = [...Object.values(MARKED).flat().map(unmarked), ...ORDINARY];
  const fragment = fc
    .tuple(fc.constantFrom(...samples), fc.nat(60), fc.nat(120))
    .map(([sample, from, length]) => sample.slice(from, from + length));
  const glue = fc.constantFrom(...' \n.-:=@+(/\\1a😀語', '\ud83d', '\ude00', 'x'.repeat(170), 'call ', 'E-12');
  const texts = fc
    .array(fc.oneof(fc.constantFrom(...samples), fragment, glue, glue), { maxLength: 12 })
    .map((parts) => parts.join(''));
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 200 })), { minLength: 1 });
  const custom = { staff: { pattern: '\\bE-\\d+', longest: 8 }, open: { pattern: '😀.*1|^a|語$', longest: 5 } };

  test.each([
    ['built-in types', {}, 1500],
    ['custom types and an allow list', { custom, allow: ['@shop.example'] }, 300],
  ])('any split gives what find gives, with %s', (_name, settings, numRuns) => {
    const masker = maskerWith(settings);
    fc.assert(
      fc.property(texts, sizes, (text, split) => {
        expect(streamed(masker, text, split)).toBe(applied(masker, text));
      }),
      { numRuns },
    );
  });

  test('every sample comes out the same one unit at a time', () => {
    const masker = maskerWith();
    for (const sample of samples) expect(streamed(masker, sample, [1])).toBe(applied(masker, sample));
  });

  test('a custom type is found at any offset', () => {
    for (let offset = 0; offset < 20; offset++)
      expect(masked(`${' '.repeat(offset)}E-123456 XE-1`, { custom }).trim()).toBe('[REDACTED] XE-1');
  });

  test('no digit leaves early', () => {
    const text = 'SSN 123-45-6789 ok';
    for (let cut = 0; cut <= text.length; cut++) {
      const stage = maskerWith().stage();
      const first = stage.push(text.slice(0, cut));
      expect(first).not.toMatch(/\d/);
      expect(first + stage.push(text.slice(cut)) + stage.end()).toBe('SSN [REDACTED] ok');
    }
  });

  test('a surrogate pair leaves in one piece', () => {
    const stage = maskerWith().stage();
    expect([stage.push('ok \ud83d'), stage.push('\ude00'), stage.end()]).toEqual(['ok ', '😀', '']);
  });

  test('prose is held back by a word or so', () => {
    expect(longestTail("The key to it, in 1999: don't over-think (or rush) things. ".repeat(9), 1)).toBeLessThan(13);
    expect(longestTail('これは空白のない文章です。这是没有空格的句子，ข้อความภาษาไทย'.repeat(9), 1)).toBe(0);
  });

  test.each(['1', '1 ', '@', 'a', 'a.', 'a@', '(', '-', ':', ' ', '\ud83d'])('a long run of %j is not held', (unit) => {
    expect(longestTail(`password: ${unit.repeat(10_000)}`, 7)).toBeLessThan(400);
  });

  test('an endless key block is held only up to the longest span', () => {
    const text = `-----BEGIN PRIVATE KEY-----\n${'QUJD'.repeat(50_000)}`;
    expect(longestTail(text, 7)).toBeLessThan(21_000);
    expect(masked(text, { mask: '' })).toBe('');
  });
});
