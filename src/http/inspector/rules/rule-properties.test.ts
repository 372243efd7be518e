import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fieldAt, severityBy } from '../../../../test/support/rules.ts';
import { words } from '../../../text/words.ts';
import { secretFiles } from './secret-files.ts';
import { commandInjection } from './shell/command-injection.ts';
import { fileInclusion } from './targets/file-inclusion.ts';
import { requestForgery } from './targets/request-forgery.ts';

const SHELL = String.raw`
  ; | & $ ( ) { } , < > ' " ^ \ / * ? [ ] % ! ~ - + : = @ . 1 a ls id cat sh cmd c whoami bin etc .exe get- Get- process
  -la IFS %3b if exist
`;
const TARGETS = String.raw`
  http: gopher: file: php: data: jar: text/plain / // \ : @ # ? . .. % %2f %3a [ ] ::1 127.0.0.1 0x7f000001 localhost
  metadata lvh.me 169.254.169.254 22 a etc passwd nginx windows win.ini c: ~ .ssh config .php _ ' ( = .txt
`;
const places = fc.constantFrom('query:url', 'query:include', 'body:cmd', 'cookie:a', 'upload:a');

describe.each([
  [commandInjection, SHELL],
  [fileInclusion, TARGETS],
  [requestForgery, TARGETS],
  [secretFiles, TARGETS],
])('$name', (rule, pieces) => {
  const unit = fc.constantFrom(...words(pieces), ' ', '\n', '\xa0', '\ud800');

  it('finds nothing that its hints would have hidden, and never throws', () => {
    const severityOf = severityBy(rule);
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 5 }), places, (text, place) => {
        const field = fieldAt(place, text.toWellFormed());
        const unhinted = rule.reads.includes(field.kind) ? rule.judge(field, 'GET') : undefined;
        expect(severityOf(field.text, place)).toBe(unhinted?.severity ?? 'none');
      }),
      { numRuns: 5000 },
    );
  });
});
