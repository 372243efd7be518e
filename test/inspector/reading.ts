import { FIELD_KINDS, placeOf } from '../../src/http/inspector/fields.ts';
import { createInspector, INSPECTOR_RULES } from '../../src/http/inspector/inspector.ts';

/** Calls the word `marker` hard wherever it is, and shows the whole field, so that tests depend on no built-in rule. */
export const markerRule = (more = {}) => ({
  name: 'marker',
  reads: FIELD_KINDS,
  hints: ['marker'],
  judge: ({ text }) => ({ severity: text.includes('mild') ? 'soft' : 'hard', excerpt: text }),
  ...more,
});

export const inspectorWith = (rule, options = {}) =>
  createInspector({ rules: [rule], off: INSPECTOR_RULES, ...options });

export const post = (headers = {}, url = '/') => ({ method: 'POST', url, headers });
export const bytesOf = (content) => ({ bytes: Buffer.from(content) });

/** Every field of a body as `place = text`, and what was left out. */
export function readingOf(contentType, body, { headers, ...options } = {}) {
  const fields = [];
  const judge = (field) => void fields.push(`${placeOf(field)} = ${field.text}`);
  const { uninspected } = inspectorWith({ name: 'all', reads: FIELD_KINDS, judge }, options).inspectBody(
    post({ 'content-type': contentType, ...headers }),
    typeof body === 'string' || Buffer.isBuffer(body) ? bytesOf(body) : body,
  );
  return { fields, uninspected };
}

export const fieldsOf = (...given) => readingOf(...given).fields;
