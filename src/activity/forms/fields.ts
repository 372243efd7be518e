import { InputError } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import { quoted } from '../../text/printable.ts';

const TOKEN_FIELD = 'guardian_token';
const TRAP_FIELD = 'guardian_blank';

export interface FormFields {
  /** By name, for a client that builds its own form. It sends both back as they are. */
  readonly fields: { readonly guardian_token: string; readonly guardian_blank: '' };
  /** The same, to put inside a `<form>`. It needs no script or style. */
  readonly html: string;
}

// `hidden` keeps it from screen readers, the keyboard and autofill, and the data attributes from password managers.
// A second text input would stop Enter from sending a form that has no button; a textarea does not.
const TRAP_HTML =
  `<span hidden><label>Leave this empty <textarea name="${TRAP_FIELD}" tabindex="-1" autocomplete="off" ` +
  'data-1p-ignore data-bwignore data-lpignore="true" data-form-type="other"></textarea></label></span>';

export function fieldsFor(token: string): FormFields {
  return {
    fields: { [TOKEN_FIELD]: token, [TRAP_FIELD]: '' },
    html: `<input type="hidden" name="${TOKEN_FIELD}" value="${token}" autocomplete="off">${TRAP_HTML}`,
  };
}

export interface Submitted {
  /** Undefined if none was sent. */
  readonly token: unknown;
  readonly isTrapFilled: boolean;
}

const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === 'string' && value.trim() === '');

function valuesIn(submission: unknown, name: string): unknown[] {
  if (!isRecord(submission)) return [];
  if (typeof submission.getAll === 'function') return submission.getAll(name);
  return Object.hasOwn(submission, name) ? [submission[name]].flat() : [];
}

/** A client chooses what its body parses to, so a body of any shape is only one that lacks the fields. */
export function readSubmission(submission: unknown): Submitted {
  if (submission instanceof Promise) {
    throw new InputError('submission', `expected the form's fields, not a promise.`, 'Await it first.');
  }
  if (isRecord(submission) && (typeof submission.formData === 'function' || typeof submission.pipe === 'function')) {
    throw new InputError(
      'submission',
      `expected the form's fields, not ${quoted(submission)}.`,
      'Give the parsed body.',
    );
  }
  return {
    token: valuesIn(submission, TOKEN_FIELD).findLast((value) => !isBlank(value)),
    isTrapFilled: !valuesIn(submission, TRAP_FIELD).every(isBlank),
  };
}
