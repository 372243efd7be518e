import { compilePathPatterns, liesWithin } from '../../text/path-pattern.ts';
import { placeOf } from './fields.ts';
import type { Field } from './rule.ts';

/** Drops the findings that fit every part given. */
export interface InspectorException {
  /** A path pattern, such as `/files/**`. It covers the whole request, unless the path climbs in or out of it. */
  readonly path?: string;
  /** A name (`next`, `post.html`) or a place (`query:next`, `header:user-agent`), with all that is nested in it. */
  readonly field?: string;
  /** Rule names. Default: all. */
  readonly rules?: readonly string[];
}

export type IsExcepted = (rule: string, field: Field) => boolean;

/** Paths are matched once for a request, however many of its fields have findings. */
export function compileExceptions(exceptions: readonly InspectorException[]): (url: string) => IsExcepted {
  const compiled = exceptions.map((exception) => ({
    ...exception,
    matches: exception.path === undefined ? undefined : compilePathPatterns([exception.path]),
  }));

  return (url) => {
    const applying = compiled.filter(({ matches }) => matches === undefined || liesWithin(url, matches));
    return (rule, field) =>
      applying.some(
        (exception) =>
          (exception.rules === undefined || exception.rules.includes(rule)) &&
          (exception.field === undefined || isNamed(field, exception.field)),
      );
  };
}

function isNamed({ kind, name, under = '' }: Field, wanted: string): boolean {
  const isHeader = kind === 'header' || kind === 'user-agent';
  const outer = isHeader ? wanted.toLowerCase() : wanted;
  // The URL's path has no name, so that excepting a parameter called `path` does not except it too.
  return [name, under].some(
    (own) => own !== '' && (liesUnder(own, outer) || liesUnder(placeOf({ kind, name: own }), outer)),
  );
}

/** `post.html` and `post[html]` lie under `post`. */
function liesUnder(name: string, outer: string): boolean {
  const next = name[outer.length];
  return name.startsWith(outer) && (next === undefined || next === '.' || next === '[');
}
