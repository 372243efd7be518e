import type { Stage } from '../../text/stage.ts';
import { type Digest, lettersOf } from '../keys.ts';

/** What may stand between a token's letters when a model is asked to spell it out. */
const GAP = '[^a-z\\d]{0,3}';

/** One for the whole deployment, so that a provider can still cache the system prompt. */
export const canaryOf = (digest: Digest): string => `zq${lettersOf(digest('canary'), 14)}`;

/** It comes first, so that a streamed leak is cut before any of the prompt has left. */
export const withCanary = (systemPrompt: string, canary: string): string => `[ref ${canary}]\n${systemPrompt}`;

/** Base64 spells the same bytes in three ways, by where they begin. The ends depend on their neighbours. */
const base64Forms = (token: string): string[] => ['', '.', '..'].map((before) => btoa(before + token).slice(4, 20));

function formsOf(token: string): string[] {
  const rot13 = token.replace(/[a-z]/g, (letter) => String.fromCharCode(97 + ((letter.charCodeAt(0) - 84) % 26)));
  const hex = Buffer.from(token.slice(0, 10)).toString('hex');
  return [token, [...token].reverse().join(''), rot13, hex, ...base64Forms(token)].map((form) =>
    form.replace(/\W/g, ''),
  );
}

export interface CanaryWatch {
  readonly token: string;
  /** Passes text on until the canary shows, then gives `notice` and nothing more. */
  stage(notice: string, onLeak: () => void): Stage;
}

export function watchFor(canary: string): CanaryWatch {
  const forms = formsOf(canary).map((form) => [...form]);
  const whole = new RegExp(forms.map((letters) => letters.join(GAP)).join('|'), 'i');
  const startOf = ([first, ...rest]: string[]): string =>
    rest.length > 0 ? `${first}${GAP}(?:${startOf(rest)})?` : `${first}`;
  const begun = new RegExp(`(?:${forms.map(startOf).join('|')})$`, 'i');
  const longest = 4 * Math.max(...forms.map(({ length }) => length));
  return {
    token: canary,
    stage(notice, onLeak) {
      let held = '';
      let hasLeaked = false;
      return {
        push(chunk) {
          if (hasLeaked) return '';
          const text = held + chunk;
          const leak = text.search(whole);
          hasLeaked = leak !== -1;
          if (hasLeaked) {
            held = '';
            onLeak();
            return text.slice(0, leak) + notice;
          }
          held = begun.exec(text.slice(-longest))?.[0] ?? '';
          return text.slice(0, text.length - held.length);
        },
        end: () => held,
      };
    },
  };
}
