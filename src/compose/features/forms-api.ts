import type { FormFailure } from '../../activity/forms/examine.ts';
import type { FormFields } from '../../activity/forms/fields.ts';
import type { FormRequest } from '../../activity/forms/provenance.ts';
import type { SubjectInput } from '../../core/subject.ts';

export type { FormFailure, FormFields };

export interface FormOptions {
  /** Who is signed in. The token is good for them alone, and they are the one who is scored. */
  readonly subject?: SubjectInput;
}

export interface FormCheckOptions extends FormOptions {
  /** Shows whether another site sent the form. Without it, only a filled trap under the subject's own token is scored. */
  readonly request?: FormRequest;
  /** Who is scored when there is no subject. Default: the client's address, if the request has a socket. */
  readonly source?: SubjectInput;
}

export type FormResult =
  | {
      readonly ok: true;
      /** What would have refused it, in `monitor` mode. */
      readonly reason: FormFailure | null;
    }
  | {
      readonly ok: false;
      readonly reason: FormFailure;
      readonly status: 403;
      readonly code: 'guardian_exception';
      /** Fit to show. It does not give away the reason. */
      readonly message: string;
      /** For a failure that happens to people: show the form again, with what they wrote and these fields. */
      readonly retry: FormFields | null;
    };

export interface FormCalls {
  /** The form trap: a field that must stay empty, and a signed time. */
  readonly forms: {
    issue(form: string, options?: FormOptions): FormFields;
    /** `submission` is the parsed body: an object, `URLSearchParams` or `FormData`. */
    check(form: string, submission: unknown, options?: FormCheckOptions): Promise<FormResult>;
  };
}
