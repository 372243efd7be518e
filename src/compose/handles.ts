import { InputError } from '../core/errors.ts';
import { isRecord } from '../core/input.ts';
import type { SubjectInput } from '../core/subject.ts';
import type { SubjectHandle, TrackHandle, Wardline } from './api.ts';

export function trackHandle(ward: Wardline, track: string): TrackHandle {
  const on = <Options extends object>(options?: Options): Options & { track: string } => {
    if (options !== undefined && !isRecord(options)) throw new InputError('options', 'expected an object.');
    if (options && 'track' in options) throw new InputError('track', `this handle is bound to ${track}.`);
    return { ...(options as Options), track };
  };
  return {
    report: async (subject, signals, options) => ward.report(subject, signals, on(options)),
    detect: async (subject, options) => ward.detect(subject, on(options)),
    hit: async (subject, options) => ward.hit(subject, on(options)),
    standing: (subject) => ward.standing(subject, { track }),
    explain: async (subject, options) => ward.explain(subject, on(options)),
    needsReview: (subject) => ward.needsReview(subject, { track }),
    ban: async (subject, options) => ward.ban(subject, on(options)),
    release: async (subject, options) => ward.release(subject, on(options)),
    clear: async (subject, options) => ward.clear(subject, on(options)),
    reassess: (subject) => ward.reassess(subject, { track }),
  };
}

export function subjectHandle(track: TrackHandle, subject: SubjectInput): SubjectHandle {
  return {
    report: (signals, options) => track.report(subject, signals, options),
    detect: (options) => track.detect(subject, options),
    hit: (options) => track.hit(subject, options),
    standing: () => track.standing(subject),
    explain: (options) => track.explain(subject, options),
    needsReview: () => track.needsReview(subject),
    ban: (options) => track.ban(subject, options),
    release: (options) => track.release(subject, options),
    clear: (options) => track.clear(subject, options),
    reassess: () => track.reassess(subject),
  };
}
