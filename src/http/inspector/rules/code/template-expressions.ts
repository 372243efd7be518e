const CLOSERS: Readonly<Record<string, string>> = {
  '{{': '}}',
  '{%': '%}',
  '<%': '%>',
  '@(': ')',
  '[=': ']',
};
const OPENER = /\{[{%]|<%|@\(|\[=|[$#%*@~]\{/g;
const MAX_EXPRESSION_LENGTH = 400;

/** The first expression between a template engine's delimiters whose inside matches. */
export function findExpression(text: string, kinds: readonly string[], inside: RegExp): string | undefined {
  const openers = [...text.matchAll(OPENER)];
  // Each kind of closer is searched for once from left to right, however many openers wait for it.
  const closerAt = new Map<string, number>();
  for (const [position, { 0: opener, index }] of openers.entries()) {
    const closer = CLOSERS[opener] ?? '}';
    const start = index + opener.length;
    let end = closerAt.get(closer) ?? 0;
    if (end !== -1 && end < start) end = text.indexOf(closer, start);
    closerAt.set(closer, end);
    if (end === -1 || !kinds.includes(opener)) continue;

    // What follows an inner opener is read in its own turn.
    const stop = Math.min(end, openers[position + 1]?.index ?? end);
    if (stop - start < 2) continue;
    const body = text
      .slice(start, stop)
      .replace(/^[-=~#+{]? ?/, '')
      .trimEnd();
    if (inside.test(body)) return text.slice(index, Math.min(end + closer.length, index + MAX_EXPRESSION_LENGTH));
  }
  return undefined;
}
