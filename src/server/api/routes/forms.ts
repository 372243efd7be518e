import * as z from 'zod/mini';
import { setting } from '../../../engine/policy/fields.ts';
import { headersOf } from '../headers.ts';
import { route } from '../route.ts';
import { FORM_FIELDS, FORM_RESULT } from '../schemas/activity.ts';
import * as given from '../schemas/given.ts';

const FORM = {
  method: 'POST',
  tag: 'Forms',
  role: 'moderator',
  service: true,
  params: z.strictObject({ form: given.label }),
  secret: true,
} as const;

const subject = setting(given.subject, 'Who is signed in. The token is good for them alone.');

export const FORM_ROUTES = [
  route({
    ...FORM,
    path: '/forms/{form}/fields',
    name: 'issueFormFields',
    summary: 'The hidden fields for a form: one that must stay empty, and a signed time.',
    readOnly: true,
    body: z.strictObject({ subject }),
    response: FORM_FIELDS,
    handle: async ({ ward, params, body }) => ward.forms.issue(params.form, body),
  }),
  route({
    ...FORM,
    path: '/forms/{form}/check',
    name: 'checkForm',
    summary: 'Checks the hidden fields of a form that was sent, and scores a sender who fell into the trap.',
    body: z.strictObject({
      submission: given.object,
      subject,
      source: setting(given.subject, "Who is scored when there is no subject. Default: the client's address."),
      request: setting(
        z.strictObject({ method: given.label, headers: given.headers, peer: z.optional(given.peer) }),
        'The request that brought the form. It shows whether another site sent it.',
      ),
    }),
    response: FORM_RESULT,
    handle({ ward, params, body: { submission, request, ...options } }) {
      const socket = request?.peer === undefined ? undefined : { remoteAddress: request.peer };
      const seen = request && { method: request.method, headers: headersOf(request.headers), socket };
      return ward.forms.check(params.form, submission, { ...options, request: seen });
    },
  }),
];
