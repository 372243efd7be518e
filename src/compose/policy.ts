import { dirname, resolve } from 'node:path';
import * as z from 'zod/mini';
import { FORM_TRAP, FORMS_SCHEMA } from '../activity/forms/settings.ts';
import { ACTIVITY_SCHEMA, type ActivityPolicy, compileActivityPolicy } from '../activity/settings.ts';
import { AI_SCHEMA, type AiPolicy, compileAiPolicy } from '../ai/settings.ts';
import { PolicyError, type PolicyProblem } from '../core/errors.ts';
import type { BarrierFor } from '../engine/network/barrier.ts';
import { checkShape } from '../engine/policy/check-shape.ts';
import { compileEnginePolicy, type EnginePolicy } from '../engine/policy/compile.ts';
import { DEFAULT_EVIDENCE_BYTES } from '../engine/policy/defaults.ts';
import { NOTES, section, setting, whole } from '../engine/policy/fields.ts';
import type { HostCode } from '../engine/policy/host-code.ts';
import { type Mistake, Mistakes, type Path } from '../engine/policy/mistakes.ts';
import { declareMode } from '../engine/policy/place.ts';
import type { PolicySource } from '../engine/policy/read-file.ts';
import { ENGINE_SHAPE, isHostValue } from '../engine/policy/schema.ts';
import { PRIVACY_SCHEMA } from '../engine/privacy/settings.ts';
import type { Warn } from '../engine/warning.ts';
import type { HttpCode } from '../http/host-code.ts';
import { compileHttpPolicy, type HttpPolicy } from '../http/policy/compile.ts';
import { HTTP_SCHEMA } from '../http/policy/schema.ts';
import { compileDestinations } from '../notify/destinations.ts';
import { NOTICES_SCHEMA } from '../notify/settings.ts';
import { OPEN_CASE } from '../review/open-case.ts';
import { compileReviewPolicy, REVIEW_SCHEMA, type ReviewPolicy } from '../review/settings.ts';
import { printable } from '../text/printable.ts';
import type { Policy } from './policy-types.ts';

const MIB = 1024 * 1024;
const MOST_PROBLEMS = 200;
const NO_BARRIER: BarrierFor = () => undefined;

const SCHEMA: z.ZodMiniType<Policy> = section({
  $schema: z.optional(z.string()),
  version: setting(z.literal(1), "The version of this document's format."),
  ...ENGINE_SHAPE,
  http: setting(HTTP_SCHEMA, 'The request guard.'),
  activity: setting(ACTIVITY_SCHEMA, "Who is scored for the app's events, and by how much."),
  forms: setting(FORMS_SCHEMA, 'The form trap.'),
  ai: setting(AI_SCHEMA, 'Guardrails for a language model.'),
  review: setting(REVIEW_SCHEMA, 'Cases, reports and appeals.'),
  privacy: setting(PRIVACY_SCHEMA, 'How long each kind of data is kept.'),
  notices: setting(NOTICES_SCHEMA, 'Webhooks, mail and logs about verdicts.'),
  limits: setting(
    section({
      urlBytes: setting(whole(256, MIB), 'A longer URL is refused with 414.'),
      bodyBytes: setting(whole(0, 16 * MIB), 'How much of a body is inspected; 0 for none.'),
      bodyDepth: setting(whole(1, 1000), 'How deep into JSON and XML is inspected.'),
      evidenceBytes: setting(whole(256, MIB), 'The most evidence on one signal, as JSON.'),
      apiBodyBytes: setting(whole(1024, 64 * MIB), 'A larger request to the admin API is refused with 413.'),
      addresses: setting(whole(16, 20_000_000), 'Addresses that a process keeps counters for.'),
    }),
    'Bounds on input and memory.',
  ),
});

export interface CompiledPolicy {
  /** The checked document, with the names of the host's code declared, so that it can be read without that code. */
  readonly document: Policy;
  /** What the document's relative paths start from. Undefined if it was read back from a store. */
  readonly folder: string | undefined;
  readonly barrierFor: BarrierFor;
  readonly engine: EnginePolicy;
  readonly http: HttpPolicy;
  readonly activity: ActivityPolicy;
  readonly ai: AiPolicy;
  readonly review: ReviewPolicy;
}

export function policyJsonSchema(): Record<string, unknown> {
  return { title: 'Wardline policy', ...z.toJSONSchema(SCHEMA, { metadata: NOTES, io: 'input', target: 'draft-7' }) };
}

function withCodeDeclared(document: Policy, code: HostCode): Policy {
  const names = (['actions', 'decays', 'detectors', 'tests'] as const).map((kind) => {
    return [kind, [...new Set([...(document.custom?.[kind] ?? []), ...code[kind].keys()])]] as const;
  });
  return { ...document, custom: Object.fromEntries(names) };
}

const startsWith = (path: Path, start: Path): boolean =>
  start.every((key, index) => String(key) === String(path[index]));

/** Whether a mistake may only follow from one that is already reported, whose setting was cut out to go on checking. */
function mayFollowFrom({ path, message }: Mistake, { path: cut }: Mistake): boolean {
  const [section, name, key] = cut;
  if (startsWith(cut, path) && path.length > 2) return true;
  if (section === 'custom') return /is not a (?:known|detector given)/.test(message);
  if (section === 'decays')
    return (
      (name === undefined && message.includes('a known decay')) ||
      message.includes(`"${String(name)}"`) ||
      startsWith(cut, path)
    );
  const isLadder = section === 'tracks' && (key === 'ladder' || key === 'thresholds');
  return (
    isLadder && (name === 'default' || name === path[1]) && /state of this ladder|threshold|must begin/.test(message)
  );
}

export function problemsOf(mistakes: readonly Mistake[], { lineOf }: PolicySource): PolicyProblem[] {
  const problems: PolicyProblem[] = mistakes
    .slice(0, MOST_PROBLEMS)
    .map(({ path, message }) => ({ path: printable(path.map(String).join('.'), 200), message, line: lineOf?.(path) }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const unlisted = mistakes.length - problems.length;
  return unlisted > 0 ? [...problems, { path: '', message: `Not listed: ${unlisted} more.` }] : problems;
}

/** Checks a policy and puts each feature's part into working form, or throws one error with all of its mistakes. */
export function compilePolicy(source: PolicySource, code: HostCode, warn: Warn, httpCode?: HttpCode): CompiledPolicy {
  const { sound, mistakes: malformed } = checkShape(SCHEMA, source.document, isHostValue);
  if (!sound) throw new PolicyError(problemsOf(malformed, source), source.file);

  const { preset = 'balanced', limits = {} } = sound;
  const found: Mistake[] = [];
  const folder = source.isRecorded ? undefined : resolve(source.folder ?? dirname(source.file ?? '.'));
  const http = compileHttpPolicy(sound.http ?? {}, {
    preset,
    limits,
    code: httpCode,
    folder,
    mistakes: new Mistakes(found).at('http'),
  });
  const surroundings = {
    code,
    presetTracks: { http: http.track, ai: {} },
    featureActions: [OPEN_CASE],
    evidenceBytes: limits.evidenceBytes ?? DEFAULT_EVIDENCE_BYTES,
    warn,
  };
  const engine = compileEnginePolicy(sound, surroundings, new Mistakes(found));
  compileDestinations(sound.notices ?? {}, [...engine.tracks.keys()], new Mistakes(found).at('notices'));
  const placeOf = (name: string) => ({ tracks: engine.tracks, folder, mistakes: new Mistakes(found).at(name) });
  const activity = compileActivityPolicy(sound.activity ?? {}, placeOf('activity'));
  declareMode(placeOf('forms'), FORM_TRAP, sound.forms?.mode ?? 'enforce');
  const ai = compileAiPolicy(sound.ai ?? {}, placeOf('ai'), preset);
  const review = compileReviewPolicy(sound.review ?? {}, placeOf('review'));
  const cuts = malformed.slice(0, MOST_PROBLEMS);
  const mistakes = [...malformed, ...found.filter((mistake) => !cuts.some((cut) => mayFollowFrom(mistake, cut)))];
  if (mistakes.length > 0) throw new PolicyError(problemsOf(mistakes, source), source.file);
  const { barrierFor = NO_BARRIER } = source;
  return { document: withCodeDeclared(sound, code), folder, barrierFor, engine, http, activity, ai, review };
}

const SOURCES = new WeakMap<object, PolicySource>();

/** A stand-in by which a call that takes a policy can be given one that has been read already. */
export function asPolicyInput(source: PolicySource): Policy {
  const input = {};
  SOURCES.set(input, source);
  return input;
}

/** A string is a file's path. The YAML parser is loaded only then. */
export async function policySource(input: unknown): Promise<PolicySource> {
  if (typeof input !== 'string') return SOURCES.get(Object(input)) ?? { document: input === undefined ? {} : input };
  const { readPolicyFile } = await import('../engine/policy/read-file.ts');
  return readPolicyFile(input);
}
