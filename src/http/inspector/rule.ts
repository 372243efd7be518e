/**
 * `header` is any header but the user agent and cookies. `body` is one value from a form, multipart, JSON or XML body,
 * or a whole body of plain text. `upload` is an uploaded file's name.
 */
export type FieldKind = 'path' | 'query' | 'user-agent' | 'header' | 'cookie' | 'body' | 'upload';

/** One part of a request, decoded once for all rules. */
export interface Field {
  readonly kind: FieldKind;
  /**
   * The parameter's, cookie's or header's name; in JSON and XML, the path of keys joined by dots. Empty for the path and a
   * plain-text body, and where an unusual name or key, such as `user[$ne]` or `__proto__`, is itself the text.
   */
  readonly name: string;
  /** Still percent-encoded, where the place uses that. In JSON, XML and multipart bodies it is the same as `text`. */
  readonly raw: string;
  /** As the application will see it. */
  readonly text: string;
  /** Where a name or key is the text: the name of what holds it, such as `user` for `user[$ne]`. */
  readonly under?: string;
}

export interface Match {
  /** `hard` bans an address, so it is only for what cannot be an accident. */
  readonly severity: 'soft' | 'hard';
  /** The part of the field that shows the problem. The inspector shortens it and makes it printable. */
  readonly excerpt: string;
}

export interface InspectorRule {
  readonly name: string;
  readonly reads: readonly FieldKind[];
  /**
   * The rule sees only fields whose `text` contains one of these, ignoring ASCII case. One pass looks for the hints of
   * all rules, which is what keeps clean requests cheap. Without hints, the rule sees every field that it reads.
   */
  readonly hints?: readonly string[];
  /** The rule also sees fields whose `text` is longer than this many characters, whatever the hints. */
  readonly longerThan?: number;
  /** Must be pure, and linear in the field's length. A header's value that passed once may not be judged again. */
  judge(field: Field, method: string): Match | undefined;
}

export interface HintedRule extends InspectorRule {
  /** Further hints that count in one kind of field only, such as `.php` in the name of an upload. */
  readonly hintsIn?: Partial<Record<FieldKind, readonly string[]>>;
}
