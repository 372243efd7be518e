/** Compiles a name in which `*` stands for any run of characters. Matching never backtracks. */
export function compileGlob(glob: string): (name: string) => boolean {
  const [prefix = '', ...middle] = glob.split('*');
  const suffix = middle.pop();
  if (suffix === undefined) return (name) => name === prefix;

  return (name) => {
    if (!name.startsWith(prefix) || !name.endsWith(suffix)) return false;
    let end = prefix.length;
    for (const piece of middle) {
      const at = name.indexOf(piece, end);
      if (at === -1) return false;
      end = at + piece.length;
    }
    return end <= name.length - suffix.length;
  };
}

/** The longest text that every path matching the pattern must contain. */
export function longestLiteralOf(pattern: string): string {
  return pattern.split(/[*/]/).reduce((longest, piece) => (piece.length > longest.length ? piece : longest));
}
