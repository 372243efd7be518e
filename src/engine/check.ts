/** One finding of `wardline doctor`. A `problem` keeps something from working; a `warning` is worth a look. */
export interface Check {
  readonly name: string;
  readonly status: 'ok' | 'warning' | 'problem';
  /** What was found, and unless it is ok, what would mend it. */
  readonly message: string;
}
