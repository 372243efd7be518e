import { getCountries, getExampleNumber } from 'libphonenumber-js';
import examples from 'libphonenumber-js/mobile/examples';
import { describe, expect, test } from 'vitest';
import { MARKED, ORDINARY, unmarked } from '../../../test/masking/samples.ts';
import { LONGEST_SPAN } from './reader.ts';
import { PersonalDataScanner } from './scanner.ts';

const scan = (text: string) => new PersonalDataScanner().read(text, true);
const valuesIn = (text: string) => scan(text).map(({ type, start, end }) => [type, text.slice(start, end)]);

describe.each(Object.entries(MARKED))('%s', (type, texts) => {
  test.each(texts)('%j', (marked) => {
    const expected = [...marked.matchAll(/«([^»]*)»/g)].map(([, value]) => [type, value]);
    expect(valuesIn(unmarked(marked))).toEqual(expected);
  });
});

test.each(ORDINARY)('leaves %j alone', (text) => {
  expect(valuesIn(text)).toEqual([]);
});

describe("every country's example mobile number", () => {
  const numbers = getCountries().flatMap((country) => getExampleNumber(country, examples) ?? []);
  const missed = (lead: string, forms: string[]) =>
    forms.filter((form) => valuesIn(`${lead}${form}.`)[0]?.[1] !== form);

  test('is found in international form without a cue, from eight digits', () => {
    const forms = numbers
      .filter(({ number }) => number.length > 8)
      .flatMap((one) => [one.formatInternational(), one.number]);
    expect(forms.length).toBeGreaterThan(400);
    expect(missed('It is ', forms)).toEqual([]);
  });

  test('is found in national form after a cue, from seven digits', () => {
    const forms = numbers.filter(({ nationalNumber }) => nationalNumber.length >= 7).map((one) => one.formatNational());
    expect(forms.length).toBeGreaterThan(200);
    expect(missed('Call me on ', forms)).toEqual([]);
  });
});

test.each([
  ['a token', `ghp_${'aB3'.repeat(LONGEST_SPAN)}`],
  ['a key block without an end', `-----BEGIN PRIVATE KEY-----${'\nQUJDREVGR0hJSktMTU5PUFFSU1RVVldY'.repeat(2000)}`],
])('%s of any length is covered by adjoining spans of bounded length', (_name, value) => {
  const spans = scan(`${value}\n\nThat was it.`);
  expect(spans.map(({ start }) => start)).toEqual([0, ...spans.slice(0, -1).map(({ end }) => end)]);
  expect(spans.at(-1)?.end).toBe(value.length);
  expect(Math.max(...spans.map(({ start, end }) => end - start))).toBeLessThan(LONGEST_SPAN + 100);
});
