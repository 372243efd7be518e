import { diffArrays } from 'diff';

/** Past this many changed lines, finding the shortest diff would hold up the process. */
const MOST_COMPARED = 500;

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const squeezed = (lines: readonly string[]): string[] => lines.map((line) => line.replace(/\s/g, ''));

/**
 * Carries a change over to the text as its author spaced it. `before` and `after` are what the YAML printer makes of
 * `written` without and with the change. It goes by lines alone, so the caller checks what the result means.
 */
export function asWritten(written: string, before: string, after: string): string | undefined {
  const [own, printed] = [linesOf(written.replace(/(?<!\n)$/, '\n')), linesOf(before)];
  const spacing = diffArrays(squeezed(own), squeezed(printed), { maxEditLength: MOST_COMPARED });
  const changes = diffArrays(printed, linesOf(after), { maxEditLength: MOST_COMPARED });
  if (!spacing || !changes) return undefined;

  // For each printed line, the author's form of it, and what they wrote above it that the printer joined or dropped.
  const forms: { above: string; line: string }[] = [];
  let above = '';
  for (const { added, removed, count } of spacing) {
    for (let n = 0; n < count; n++) {
      const line = added ? '' : (own.shift() ?? '');
      if (removed) above += line;
      else {
        forms.push({ above, line });
        above = '';
      }
    }
  }
  const ending = written.includes('\r\n') ? '\r\n' : '\n';
  const parts = changes.flatMap(({ added, removed, value }) =>
    added
      ? value.map((line) => line.replace('\n', ending))
      : forms
          .splice(0, value.length)
          .map((form) => (removed ? form.above.replace(/^.*\S.*\r?\n/gm, '') : form.above + form.line)),
  );
  return parts.join('') + above;
}
