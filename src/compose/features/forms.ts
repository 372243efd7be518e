import { examine, type FormFailure, SUSPICIONS } from '../../activity/forms/examine.ts';
import { fieldsFor, readSubmission } from '../../activity/forms/fields.ts';
import { type FormRequest, isSendersOwn, parseFormRequest } from '../../activity/forms/provenance.ts';
import { FORM_TRAP, type FormSettings, termsOf } from '../../activity/forms/settings.ts';
import { Strikes } from '../../activity/forms/strikes.ts';
import { type Binding, FormTokens } from '../../activity/forms/tokens.ts';
import { messageOf, StoreError } from '../../core/errors.ts';
import { parseLabel, parseOptions } from '../../core/input.ts';
import { parseSubject, subjectOfAddress } from '../../core/subject.ts';
import { modeOf } from '../../core/track.ts';
import { givenSecret, randomSecret, storedSecret } from '../../engine/secret.ts';
import type { Headers } from '../../http/request.ts';
import type { Feature, FeatureHost, FeaturePlan } from './feature.ts';
import type { FormCalls } from './forms-api.ts';

const REFUSAL = { ok: false, status: 403, code: 'guardian_exception' } as const;
const SEND_AGAIN = 'The form was not sent. Please send it again.';
const RELOAD = 'The form was not accepted. Please reload the page and try again.';

function bindingOf(form: unknown, subject: unknown): Binding {
  return { form: parseLabel(form, 'form'), subject: subject === undefined ? undefined : parseSubject(subject) };
}

function start({ engine, guard, subjects }: FeatureHost, given: string | undefined): Feature {
  const strikes = new Strikes();
  let settings: FormSettings = {};
  let hasSecret = given !== undefined;
  let tokens = new FormTokens(given ?? randomSecret());

  const unavailable = (what: string) => (cause: unknown) => {
    if (!(cause instanceof StoreError)) throw cause;
    engine.warn({ code: 'store_unavailable', message: `${what} ${messageOf(cause)}`, cause });
  };
  const loadSecret = async (): Promise<void> => {
    if (hasSecret) return;
    await storedSecret(engine.store).then((secret) => {
      tokens = new FormTokens(secret);
      hasSecret = true;
    }, unavailable('Form tokens hold in this process only.'));
  };

  function clientOf(request: FormRequest | undefined): string | undefined {
    if (!request?.socket) return undefined;
    const { method = '', url = '', headers, socket } = request;
    const address = guard.addressOf({ method, url, headers: headers as Headers, peer: socket.remoteAddress });
    return address && subjectOfAddress(address);
  }

  async function score(sender: string, form: string, failure: FormFailure, points: number): Promise<void> {
    const id = strikes.take(sender, form, engine.now());
    if (id === undefined) return;
    const signal = { type: FORM_TRAP, points, reason: SUSPICIONS[failure], evidence: { form, failure }, id };
    await subjects
      .report(sender, { ...signal, atMost: 'challenge' })
      .catch(unavailable('A form was refused without being scored.'));
  }

  const calls: FormCalls = {
    forms: {
      issue(form, options) {
        const { subject } = parseOptions(options, 'options', ['subject']);
        return fieldsFor(tokens.write(bindingOf(form, subject), engine.now()));
      },
      async check(form, submission, options) {
        engine.checkOpen();
        const { subject, source } = parseOptions(options, 'options', ['subject', 'request', 'source']);
        const binding = bindingOf(form, subject);
        const request = parseFormRequest(options?.request);
        const named = source === undefined ? undefined : parseSubject(source, 'source');
        const terms = termsOf(settings, settings.named?.[binding.form]);
        const now = engine.now();
        const { failure, issuedAt } = examine(readSubmission(submission), binding, tokens, terms, now);
        if (failure === null) return { ok: true, reason: null };

        const sender = binding.subject ?? named ?? clientOf(request);
        const mode = modeOf(sender ? engine.trackFor(sender) : engine.trackNamed(), FORM_TRAP);
        if (mode === 'off') return { ok: true, reason: null };
        const isSuspect = failure in SUSPICIONS;
        // Another site cannot read a page, so it cannot have a token that was issued to this subject.
        const isOwn = request ? isSendersOwn(request) : binding.subject !== undefined && issuedAt !== undefined;
        if (isSuspect && isOwn && sender) await score(sender, binding.form, failure, terms.points);
        if (mode === 'monitor') return { ok: true, reason: failure };
        if (isSuspect) return { ...REFUSAL, reason: failure, message: RELOAD, retry: null };
        // Somebody quick keeps the time that they have waited, or they could be too quick for ever.
        const retry = fieldsFor(tokens.write(binding, failure === 'too_fast' ? (issuedAt ?? now) : now));
        return { ...REFUSAL, reason: failure, message: SEND_AGAIN, retry };
      },
    },
  };

  return {
    calls,
    async prepare({ document }) {
      await loadSecret();
      return () => {
        settings = document.forms ?? {};
      };
    },
    beat: loadSecret,
  };
}

export const forms: FeaturePlan = {
  options: [],
  tables: [],
  configure(options) {
    const secret = givenSecret(options.secret);
    return (host) => (host.role !== 'command' ? start(host, secret) : {});
  },
};
