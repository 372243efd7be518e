/** Splits a list that is written as running text, which keeps a table of names short enough to read. */
export function words(list: string): string[] {
  return list.split(/\s+/).filter(Boolean);
}

export function longestOf(texts: readonly string[]): string {
  return texts.reduce((longest, text) => (text.length > longest.length ? text : longest), '');
}
