/** A limit on how often something may happen. `within` is in milliseconds. */
export interface Rate {
  readonly max: number;
  readonly within: number;
  /** Past the limit, the first and then every so many earn a signal. */
  readonly every: number;
  readonly points: number;
  readonly except: readonly string[];
}

export function earnsSignal(count: number, { max, every }: Rate): boolean {
  return count > max && (count - max - 1) % every === 0;
}
