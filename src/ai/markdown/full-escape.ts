import type { Stage } from '../../text/stage.ts';
import type { Count } from './scan.ts';

const SPECIAL = /&(?![a-z][a-z\d]{1,31};|#\d{1,7};|#x[\da-f]{1,6};)|<[a-z/!?]?|[>"']/gi;
const UNFINISHED = /(?:&#?[a-z\d]{0,32}|<|[\ud800-\udbff])$/i;
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Escapes text for an element or a quoted attribute, and leaves entities alone. Only what looks like a tag counts. */
export function fullEscapeStage(count: Count): Stage {
  let held = '';
  const escapeAll = (text: string): string =>
    text.replace(SPECIAL, (found) => {
      if (found.length > 1) count('html');
      return ENTITIES[found.charAt(0)] + found.slice(1);
    });
  return {
    push(chunk) {
      const text = held + chunk;
      held = UNFINISHED.exec(text.slice(-34))?.[0] ?? '';
      return escapeAll(text.slice(0, text.length - held.length));
    },
    end() {
      const rest = escapeAll(held);
      held = '';
      return rest;
    },
  };
}
