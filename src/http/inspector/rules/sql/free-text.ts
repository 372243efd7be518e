import { isTitle } from '../../../probes/route-context.ts';
import type { Field } from '../../rule.ts';
import { isTypedField } from '../path-value.ts';

const TYPED_NAME =
  /search|query|comment|message|text|content|descri|title|subject|note|answer|reply|body|code|snippet|script|source|sql|html|markdown|template|payload|example/i;
const SENTENCE = /(?:^|\s)(?:\p{L}[\p{L}'’]{0,30}[,.:?!]? ){3}\p{L}/u;
// Chinese, Japanese and Thai put no spaces between words.
const UNSPACED_SENTENCE = /[\u0e00-\u0e7f\u3040-\u30ff\u4e00-\u9fff]{4}/;
const QUOTED_QUERY = /^(?:https?:\/)?\/[^\s?#'"<]*[?#][\w-]+=/;

/** Whether a person may have typed or pasted the value, or a browser repeats an address where they did. */
export function isFreeText(field: Field): boolean {
  return (field.kind === 'body' && field.name === '') || isTyped(field);
}

/** Whether the field's name or place says so. */
export function isTyped(field: Field): boolean {
  const { kind, text } = field;
  // A parameter of the referring page counts by its own name.
  const name = (kind === 'header' && field.under) || field.name;
  if (kind === 'path') {
    const segments = text.toLowerCase().split('/', 4);
    return segments.some((_, index) => isTitle(segments, index));
  }
  const ownName = name.split(/[.[\]]/).findLast((part) => /\D/.test(part)) ?? '';
  return isTypedField({ ...field, name: ownName }) || TYPED_NAME.test(ownName) || QUOTED_QUERY.test(text);
}

/** Whether the text has a run of plain words. */
export function hasSentence(text: string): boolean {
  return SENTENCE.test(text) || UNSPACED_SENTENCE.test(text);
}
