import { formDecode, percentDecode } from '../../text/percent-decode.ts';
import { pathEndOf, rawPathOf } from '../../text/url-path.ts';
import type { Field } from './rule.ts';

const ORDINARY_NAME = /^[\w-]*$/;

/** The path and every query parameter of a request target. */
export function urlFieldsOf(url: string): Field[] {
  const path = rawPathOf(url);
  const fields: Field[] = [{ kind: 'path', name: '', raw: path, text: percentDecode(path) }];

  for (const pair of url.slice(pathEndOf(url) + 1).split('&')) {
    const equals = pair.indexOf('=');
    const rawName = equals === -1 ? pair : pair.slice(0, equals);
    const name = formDecode(rawName);
    // Some applications read the whole query, or a name, as their input: `?../../etc/passwd`.
    if (rawName !== '' && (equals === -1 || !ORDINARY_NAME.test(rawName))) {
      fields.push({ kind: 'query', name: '', raw: rawName, text: name });
    }
    if (equals !== -1) {
      const raw = pair.slice(equals + 1);
      fields.push({ kind: 'query', name, raw, text: formDecode(raw) });
    }
  }
  return fields;
}

export function userAgentFieldOf(userAgent: string): Field {
  return { kind: 'user-agent', name: 'user-agent', raw: userAgent, text: userAgent };
}

export function placeOf({ kind, name }: Field): string {
  if (kind === 'user-agent') return 'header:user-agent';
  return name === '' ? kind : `${kind}:${name}`;
}
