import { isIP } from 'node:net';
import { resolve } from 'node:path';
import * as z from 'zod/mini';
import { MINUTE, parseDuration } from '../core/duration.ts';
import { type Mode, weakerMode } from '../core/mode.ts';
import { byName, duration, mode, number, section, setting, textThat, whole } from '../engine/policy/fields.ts';
import { declareMode, type PolicyPlace } from '../engine/policy/place.ts';
import type { Duration } from '../engine/policy/settings.ts';
import { entriesUnder } from './flarum/find-file.ts';
import { flarumRules } from './flarum/flarum-rules.ts';
import { type ActivityRule, compileRules, type RuleSources, withOwnRules } from './rules/compile.ts';
import { FORUM_PACK } from './rules/forum-pack.ts';
import { type ActivityRuleSettings, path, RULE_SCHEMA } from './rules/settings.ts';

const CONTEXT_FIELDS = [
  'address',
  'hostname',
  'country',
  'userAgent',
  'software',
  'languages',
  'device',
  'email',
  'locale',
] as const;

export type ContextField = (typeof CONTEXT_FIELDS)[number];

export interface ActivitySettings {
  /** For every rule and the flood gate. Default: `enforce`. */
  readonly mode?: Mode;
  /** Rules to start from. Default: none. */
  readonly pack?: 'forum';
  /** Starts from a Flarum rule file instead. */
  readonly flarum?: {
    /** The folder to look in, from the policy's own. */
    readonly root: string;
    /** Adds the forum pack's conditions, caps and reversals to the file's entries. Default: true. */
    readonly safeguards?: boolean;
  };
  readonly rules?: Readonly<Record<string, ActivityRuleSettings>>;
  /** A user with any of these properties set to true leaves no footprint. Default: `isModerator` and `isAdmin`. */
  readonly exemptIf?: readonly string[];
  readonly context?: {
    /** What to keep about the subject's own request. Default: nothing. */
    readonly keep?: readonly ContextField[];
    /** Keeps none of it for a request with `DNT: 1` or `Sec-GPC: 1`. Default: true. */
    readonly honourDoNotTrack?: boolean;
    /** DNS servers for `hostname`. Default: the system's. */
    readonly resolvers?: readonly string[];
    /** For one look-up. Default: `2s`. */
    readonly timeout?: Duration;
  };
  readonly flood?: {
    readonly mode?: Mode;
    /** Default: 60 seconds below a reputation of 0.25, and 20 below 0.5. */
    readonly waits?: readonly { readonly below: number; readonly wait: Duration }[];
    /** Whether the host's own flood check still has a say about a post that the gate allows. Default: true. */
    readonly fallback?: boolean;
  };
  readonly related?: {
    /** How far back to look. Default: `90d`. */
    readonly within?: Duration;
    /** An address with more accounts than this links nobody. Default: 8. */
    readonly accountsPerAddress?: number;
    /** The same for a device. Default: 50. */
    readonly accountsPerDevice?: number;
  };
}

export interface ActivityPolicy {
  readonly rules: readonly ActivityRule[];
  readonly byEvent: ReadonlyMap<string, readonly ActivityRule[]>;
  /** True for a policy that was read back from a store without its Flarum file. */
  readonly lacksRules: boolean;
  readonly exemptIf: readonly string[];
  readonly context: {
    readonly keep: ReadonlySet<ContextField>;
    readonly honourDoNotTrack: boolean;
    readonly resolvers: readonly string[];
    readonly timeout: number;
  };
  readonly flood: {
    readonly mode: Mode;
    readonly waits: readonly { readonly below: number; readonly wait: number }[];
    readonly fallback: boolean;
  };
  readonly related: {
    readonly within: number;
    readonly accountsPerAddress: number;
    readonly accountsPerDevice: number;
  };
}

function isResolver(text: string): boolean {
  const [, host = text, port = '53'] = /^\[(.+)\]:(\d+)$/.exec(text) ?? /^([\d.]+):(\d+)$/.exec(text) ?? [];
  return isIP(host) !== 0 && !host.includes('%') && Number(port) >= 1 && Number(port) <= 65_535;
}

export const ACTIVITY_SCHEMA = section({
  mode: setting(mode, 'For every rule and the flood gate.'),
  pack: setting(z.enum(['forum']), 'Rules to start from.'),
  flarum: setting(
    section({
      root: z.string().check(z.minLength(1)),
      safeguards: setting(z.boolean(), "Adds the forum pack's conditions, caps and reversals to the file's entries."),
    }),
    'Starts from the Flarum rule file under a folder.',
  ),
  rules: setting(byName(RULE_SCHEMA), 'Who is scored for an event, and by how much.'),
  exemptIf: setting(z.array(path), 'A user with any of these properties set to true leaves no footprint.'),
  context: setting(
    section({
      keep: setting(z.array(z.enum(CONTEXT_FIELDS)), "What to keep about the subject's own request."),
      honourDoNotTrack: setting(z.boolean(), 'Keeps none of it for a request with DNT or Sec-GPC.'),
      resolvers: setting(
        z.array(textThat(isResolver, (value) => `${value} is not an IP address with an optional port.`)),
        "DNS servers for hostname. Default: the system's.",
      ),
      timeout: setting(duration(), 'For one look-up.'),
    }),
    'Request context on footprints.',
  ),
  flood: setting(
    section({
      mode: setting(mode, 'Whether it refuses, only says that it would, or is off.'),
      waits: setting(
        z.array(section({ below: number(0, 1), wait: duration() })),
        'The time between posts, by reputation.',
      ),
      fallback: setting(z.boolean(), "Whether the host's own flood check still has a say."),
    }),
    'The flood gate.',
  ),
  related: setting(
    section({
      within: setting(duration(), 'How far back to look.'),
      accountsPerAddress: setting(whole(2, 1000), 'An address with more accounts links nobody.'),
      accountsPerDevice: setting(whole(2, 1000), 'A device with more accounts links nobody.'),
    }),
    'Related accounts.',
  ),
});

const DEFAULT_WAITS = [
  { below: 0.25, wait: '60s' },
  { below: 0.5, wait: '20s' },
];

function baseRules({ pack, flarum }: ActivitySettings, { folder = '.', mistakes }: PolicyPlace): RuleSources {
  if (!flarum) return new Map(Object.entries(pack ? FORUM_PACK : {}));
  if (pack) mistakes.at('pack').add('cannot be used with "flarum", which has rules of its own.');
  return flarumRules(entriesUnder(resolve(folder, flarum.root), mistakes.at('flarum', 'root')), flarum.safeguards);
}

export function compileActivityPolicy(settings: ActivitySettings, place: PolicyPlace): ActivityPolicy {
  const { mode: master = 'enforce', rules: own = {}, context = {}, flood = {}, related = {} } = settings;
  const lacksRules = settings.flarum !== undefined && place.folder === undefined;
  const sources = withOwnRules(lacksRules ? flarumRules() : baseRules(settings, place), own);
  const rules = lacksRules ? [] : compileRules(sources, place);
  for (const [name, rule] of sources) declareMode(place, name, weakerMode(master, rule.mode ?? 'enforce'));
  const byEvent = new Map<string, ActivityRule[]>();
  for (const rule of rules)
    for (const event of new Set(rule.on)) byEvent.set(event, [...(byEvent.get(event) ?? []), rule]);

  const timeout = parseDuration(context.timeout ?? '2s', 'timeout');
  if (timeout > MINUTE) place.mistakes.at('context', 'timeout').add('must be at most 1m.');
  return {
    rules,
    byEvent,
    lacksRules,
    exemptIf: settings.exemptIf ?? ['isModerator', 'isAdmin'],
    context: {
      keep: new Set(context.keep),
      honourDoNotTrack: context.honourDoNotTrack ?? true,
      resolvers: context.resolvers ?? [],
      timeout,
    },
    flood: {
      mode: weakerMode(master, flood.mode ?? 'enforce'),
      waits: (flood.waits ?? DEFAULT_WAITS).map(({ below, wait }) => ({ below, wait: parseDuration(wait, 'wait') })),
      fallback: flood.fallback ?? true,
    },
    related: {
      within: parseDuration(related.within ?? '90d', 'within'),
      accountsPerAddress: related.accountsPerAddress ?? 8,
      accountsPerDevice: related.accountsPerDevice ?? 50,
    },
  };
}
