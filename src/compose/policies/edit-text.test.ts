import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { editText } from './edit-text.ts';

const WRITTEN = `# Ours.
http:
    detectors:
        headers: { mode: monitor }   # for now


activity:
    pack:    forum
    context:
        keep: [address, device]
    exempt: [
        staff,   # all of them
        bots ]
review:
    claimFor: 30m
`;

test.each(['\n', '\r\n'])('the lines that an edit does not change stay byte for byte, ending in %j', (ending) => {
  const ended = (text: string) => text.replaceAll('\n', ending);
  const edited = (path: string, value: unknown) => editText(ended(WRITTEN), [[path.split('.'), value]]);
  expect(edited('forms.mode', 'off')).toBe(ended(`${WRITTEN}forms:\n    mode: off\n`));
  expect(edited('activity.context.mode', 'off')).toBe(ended(WRITTEN.replace('device]\n', '$&        mode: off\n')));
  expect(edited('review.claimFor', '1h')).toBe(ended(WRITTEN.replace('30m', '1h')));
  expect(edited('activity.pack', undefined)).toBe(ended(WRITTEN.replace('    pack:    forum\n', '')));
});

test('an edit is still right where the spacing cannot be kept', () => {
  const edited = editText('http:\n  a: 1\nforms:\n      b: {\n        c: 2 }\n', [[['forms', 'mode'], 'off']]);
  expect(parse(edited)).toEqual({ http: { a: 1 }, forms: { b: { c: 2 }, mode: 'off' } });
});
