/**
 * Searches rows of `width` numbers, laid end to end in the order of their first. Gives the index of the last row that
 * begins with at most `value`, or a negative number.
 */
export function lastAtOrBefore(rows: readonly number[], width: number, value: number): number {
  let low = 0;
  for (let high = rows.length / width; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((rows[middle * width] as number) <= value) low = middle + 1;
    else high = middle;
  }
  return (low - 1) * width;
}
