import { longestOf } from './words.ts';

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

/** The longest text that everything matching the glob must contain. */
export function longestLiteralOf(glob: string): string {
  return longestOf(glob.split('*'));
}
