import type { HttpRequest, RequestBody } from '../request.ts';
import { compileCandidates } from './candidates.ts';
import { withoutDoubles } from './doubles.ts';
import { compileExceptions } from './exceptions.ts';
import { CLEAN, type Inspection, inspectionOf } from './inspection.ts';
import { type InspectorOptions, settingsOf } from './options.ts';
import { readBody } from './read/body.ts';
import { createHeaderReader } from './read/headers.ts';
import { readUrl } from './read/pairs.ts';
import { Reading } from './reading.ts';

export type { InspectorException } from './exceptions.ts';
export type { Finding, Inspection } from './inspection.ts';
export type { InspectorOptions } from './options.ts';
export type { Field, FieldKind, InspectorRule, Match } from './rule.ts';
export { INSPECTOR_RULES } from './rule-names.ts';

type Request = Pick<HttpRequest, 'method' | 'url' | 'headers'>;

/** Judges a request by its content alone. Neither method throws. */
export interface Inspector {
  /** The URL and the headers, and the body if one is given. */
  inspect(request: Request, body?: RequestBody): Inspection;
  /** Only the body, for a request whose head has been judged already. */
  inspectBody(request: Request, body: RequestBody): Inspection;
}

export function createInspector(options: InspectorOptions = {}): Inspector {
  const { rules, monitored, except, maxLength, ...limits } = settingsOf(options);
  const candidates = compileCandidates(rules);
  const exceptionsFor = compileExceptions(except);
  const readHeaders = createHeaderReader(maxLength);

  function judgeBody(headers: Request['headers'], body: RequestBody, reading: Reading): void {
    reading.startBody(limits.bodyBytes);
    readBody(headers, body, limits, reading);
  }

  function conclude({ matches, uninspected }: Reading, url: string): Inspection {
    if (matches === undefined) return uninspected === undefined ? CLEAN : inspectionOf([], uninspected);
    const isExcepted = exceptionsFor(url.slice(0, maxLength));
    const remaining = matches.filter(({ rule, field }) => !isExcepted(rule, field));
    return inspectionOf(withoutDoubles(remaining, monitored), uninspected ?? []);
  }

  return {
    inspect({ method, url, headers }, body) {
      const reading = new Reading(candidates, method);
      if (url.length > maxLength) reading.skip('url');
      readUrl(url.length > maxLength ? url.slice(0, maxLength) : url, reading);
      readHeaders(headers, reading);
      if (body !== undefined) judgeBody(headers, body, reading);
      return conclude(reading, url);
    },
    inspectBody({ method, url, headers }, body) {
      const reading = new Reading(candidates, method);
      judgeBody(headers, body, reading);
      return conclude(reading, url);
    },
  };
}
