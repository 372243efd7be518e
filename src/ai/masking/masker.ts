import { detach } from '../../text/detach.ts';
import { PersonalDataScanner } from '../../text/personal-data/scanner.ts';
import type { Span, SpanSource } from '../../text/personal-data/types.ts';
import type { Stage } from '../../text/stage.ts';
import { allowList } from './allow-list.ts';
import { CustomScanner } from './custom-scanner.ts';
import type { MaskingPolicy } from './settings.ts';

export type { Span };
export type Replace = (found: { type: string; value: string }) => string;

export interface Masker {
  /** Sorted, and not overlapping. */
  find(text: string): Span[];
  /** `replace` is called once for each span, in order. Default: the mask. The name of the text's `field` is a cue. */
  stage(replace?: Replace, field?: string): Stage;
  maskOf(type: string): string;
}

const LONGEST_CUE = 32;

const isHighSurrogate = (unit: number): boolean => unit >= 0xd800 && unit < 0xdc00;

/** One text's way through all sources. `onSpan` gives what stands in for a value. */
function maskingPass(
  sources: readonly SpanSource[],
  wanted: (type: string, value: string) => boolean,
  onSpan: (span: Span, value: string) => string,
): (chunk: string, last: boolean) => string {
  let held = '';
  let heldFrom = 0;
  let waiting: Span[] = [];
  const take = (until: number): string => {
    const taken = held.slice(0, until - heldFrom);
    held = held.slice(taken.length);
    heldFrom += taken.length;
    return taken;
  };

  return (chunk, last) => {
    held += chunk;
    let settled = heldFrom + held.length;
    for (const source of sources) {
      for (const span of source.read(chunk, last)) waiting.push(span);
      if (!last) settled = Math.min(settled, source.settled);
    }
    if (settled <= heldFrom) return '';

    let output = '';
    if (waiting.length > 0) {
      waiting.sort((a, b) => a.start - b.start || b.end - a.end || (a.type < b.type ? -1 : 1));
      for (const { type, start, end } of waiting) {
        if (start >= settled) break;
        // Of a span that an earlier one overlaps, the remainder is masked.
        if (end <= heldFrom || (start >= heldFrom && !wanted(type, held.slice(start - heldFrom, end - heldFrom))))
          continue;
        if (start > heldFrom) output += take(start);
        output += onSpan({ type, start: heldFrom, end }, take(end));
      }
      waiting = waiting.filter(({ start }) => start >= settled);
    }
    if (!last && isHighSurrogate(held.charCodeAt(settled - heldFrom - 1))) settled--;
    return settled > heldFrom ? output + take(settled) : output;
  };
}

export function createMasker(policy: MaskingPolicy): Masker {
  const allowed = allowList(policy.allow);
  const maskOf = (type: string): string =>
    policy.mask.replace(/\{(?:type|TYPE)\}/g, (field) => (field === '{type}' ? type : type.toUpperCase()));

  function builtIn(before = ''): SpanSource {
    const scanner = new PersonalDataScanner();
    const { length } = before;
    if (length > 0) scanner.read(before, false);
    return {
      read: (chunk, last) =>
        scanner
          .read(chunk, last)
          .filter(({ type, start }) => policy.types.has(type) && start >= length)
          .map(({ type, start, end }) => ({ type, start: start - length, end: end - length })),
      get settled() {
        return scanner.settled - length;
      },
    };
  }

  function start(
    onSpan: (span: Span, value: string) => string,
    field?: string,
  ): (chunk: string, last: boolean) => string {
    const sources: SpanSource[] = policy.custom.map((type) => new CustomScanner(type));
    if (policy.types.size > 0) sources.push(builtIn());
    // Beside the plain reading, so that a name such as "id" hides nothing.
    if (policy.types.size > 0 && field) sources.push(builtIn(`"${field.slice(-LONGEST_CUE)}": "`));
    return maskingPass(sources, (type, value) => !allowed(type, value), onSpan);
  }

  return {
    maskOf,
    find(text) {
      const spans: Span[] = [];
      start((span) => {
        spans.push(span);
        return '';
      })(text, true);
      return spans;
    },
    stage(replace = ({ type }) => maskOf(type), field) {
      const pass = start(({ type }, value) => replace({ type, value: detach(value) }), field);
      return { push: (chunk) => pass(chunk, false), end: () => pass('', true) };
    },
  };
}
