import * as z from 'zod/mini';
import { parseDuration } from '../../core/duration.ts';
import { stateAt, terminalLevel } from '../../core/ladder.ts';
import type { Mode } from '../../core/mode.ts';
import { overlay } from '../../engine/policy/defaults.ts';
import { byName, duration, mode, name, section, setting, textThat, whole } from '../../engine/policy/fields.ts';
import type { PolicyPlace } from '../../engine/policy/place.ts';
import type { Duration } from '../../engine/policy/settings.ts';
import { isAllowListEntry } from '../provenance/recipients.ts';

const OUTAGE = ['refuse', 'allow'] as const;
const DEPTHS = ['recursive', 'top_level'] as const;
const MATCHES = ['word', 'exact', 'substring'] as const;
const FALLBACKS = ['deny', 'pass'] as const;

export interface ToolSettings {
  readonly mode?: Mode;
  /** Arguments that say whose data is meant. Default: `user_id`, `owner_id`, `account_id`, `customer_id`. */
  readonly ownerKeys?: readonly string[];
  /** Default: `recursive`. */
  readonly ownerKeyDepth?: (typeof DEPTHS)[number];
  /** Refuses arguments that the schema does not declare. Default: true. */
  readonly rejectUnknown?: boolean;
  /** Refuses a tool that no `authorize` function covers. Those that exist are asked either way. Default: false. */
  readonly requireAuthorize?: boolean;
  /** By track, the state from which a subject loses tools, or null. Default: `{ ai: 'restricted', default: 'banned' }`. */
  readonly revokeAt?: Readonly<Record<string, string | null>>;
  /** With `allow`, a call that needs no approval goes ahead while the store is down. Default: `refuse`. */
  readonly onOutage?: (typeof OUTAGE)[number];
}

export interface ProvenanceSettings {
  readonly mode?: Mode;
  /** Spares a call whose recipients and URLs the user wrote in this conversation. Default: false. */
  readonly ownWords?: boolean;
  /** Spares a call to these: `ops@example.com`, `@example.com`, `docs.example.com`, `*.example.com`. Default: none. */
  readonly allow?: readonly string[];
}

export interface ApprovalSettings {
  readonly mode?: Mode;
  /** Names, or words of names, of tools that need approval. Default: `refund`, `delete`, `send_email`. */
  readonly destructive?: readonly string[];
  /** Default: `word`. */
  readonly match?: (typeof MATCHES)[number];
  /** How long a call waits for a decision, and an approved one for a process to run it. Default: `24h`. */
  readonly expiresIn?: Duration;
  /** Lets requesters decide their own calls. Default: false. */
  readonly selfApproval?: boolean;
  /** The most calls that may wait for one subject. Default: 10. */
  readonly mostPending?: number;
  /** If any are listed, no other tool runs on approval. Default: none. */
  readonly allowedTools?: readonly string[];
  /** What becomes of a call that provenance would hold while approvals are off. Default: `deny`. */
  readonly fallback?: (typeof FALLBACKS)[number];
  /** With `allow`, a call that cannot be parked because the store is down runs unapproved. Default: `refuse`. */
  readonly onOutage?: (typeof OUTAGE)[number];
}

/** The sections about what a model may do. */
export interface ActingSettings {
  readonly tools?: ToolSettings;
  readonly provenance?: ProvenanceSettings;
  readonly approvals?: ApprovalSettings;
}

type Filled<Settings> = Required<Omit<Settings, 'mode'>>;

export interface ActingPolicy {
  readonly tools: Filled<ToolSettings>;
  readonly provenance: Filled<ProvenanceSettings>;
  /** `expiresIn` is in milliseconds. */
  readonly approvals: Omit<Filled<ApprovalSettings>, 'expiresIn'> & { readonly expiresIn: number };
}

const TOOLS: ActingPolicy['tools'] = {
  ownerKeys: ['user_id', 'owner_id', 'account_id', 'customer_id'],
  ownerKeyDepth: 'recursive',
  rejectUnknown: true,
  requireAuthorize: false,
  revokeAt: {},
  onOutage: 'refuse',
};
const PROVENANCE: ActingPolicy['provenance'] = { ownWords: false, allow: [] };
const APPROVALS: Filled<ApprovalSettings> = {
  destructive: ['refund', 'delete', 'send_email'],
  match: 'word',
  expiresIn: '24h',
  selfApproval: false,
  mostPending: 10,
  allowedTools: [],
  fallback: 'deny',
  onOutage: 'refuse',
};

const ownMode = setting(mode, 'Default: enforce.');
const names = z.array(
  textThat(
    (text) => text.length <= 128 && /[\p{L}\p{N}]/u.test(text),
    (value) => `${value} is not a name. Use up to 128 characters, with a letter or digit among them.`,
  ),
);
const recipient = textThat(
  isAllowListEntry,
  (value) => `${value} is not a recipient. Write ops@example.com, @example.com, docs.example.com or *.example.com.`,
);

export const ACTING_SHAPE = {
  tools: setting(
    section({
      mode: ownMode,
      ownerKeys: setting(names, 'Arguments that say whose data is meant.'),
      ownerKeyDepth: setting(z.enum(DEPTHS), 'Where owner keys are looked for.'),
      rejectUnknown: setting(z.boolean(), 'Refuses arguments that the schema does not declare.'),
      requireAuthorize: setting(z.boolean(), 'Refuses a tool that no authorize function covers.'),
      revokeAt: setting(byName(z.nullable(name)), 'By track, the state from which a subject loses tools.'),
      onOutage: setting(z.enum(OUTAGE), 'Whether a call that needs no approval runs while the store is down.'),
    }),
    'The tool firewall.',
  ),
  provenance: setting(
    section({
      mode: ownMode,
      ownWords: setting(z.boolean(), 'Spares a call whose recipients and URLs the user wrote in this conversation.'),
      allow: setting(z.array(recipient), 'Spares a call to these addresses, mail domains and hosts.'),
    }),
    'What follows once a conversation has read untrusted content.',
  ),
  approvals: setting(
    section({
      mode: ownMode,
      destructive: setting(names, 'Names, or words of names, of tools that need approval.'),
      match: setting(z.enum(MATCHES), "How a tool's name is matched against that list."),
      expiresIn: setting(duration(), 'How long a call waits for a decision.'),
      selfApproval: setting(z.boolean(), 'Lets requesters decide their own calls.'),
      mostPending: setting(whole(1, 10_000), 'The most calls that may wait for one subject.'),
      allowedTools: setting(names, 'If any are listed, no other tool runs on approval.'),
      fallback: setting(z.enum(FALLBACKS), 'For a call that provenance would hold while approvals are off.'),
      onOutage: setting(z.enum(OUTAGE), 'Whether a call that needs approval runs while the store is down.'),
    }),
    'Calls that wait for a person.',
  ),
};

function compileRevokeAt(given: ToolSettings['revokeAt'], { tracks, mistakes }: PolicyPlace) {
  const statesOf = (track: string) => tracks.get(track)?.ladder.rungs.map(({ state }) => state) ?? [];
  const lastOf = (track: string) => {
    const ladder = tracks.get(track)?.ladder;
    return ladder ? stateAt(ladder, terminalLevel(ladder)) : null;
  };
  for (const [track, state] of Object.entries(given ?? {})) {
    const here = mistakes.at('tools', 'revokeAt', track);
    if (here.expectOneOf(track, [...tracks.keys()], 'a track') && state !== null)
      here.expectOneOf(state, statesOf(track), 'a state of this track');
  }
  const ai = statesOf('ai').includes('restricted') ? 'restricted' : lastOf('ai');
  return { ai, default: lastOf('default'), ...given };
}

export function compileActingPolicy(settings: ActingSettings, place: PolicyPlace): ActingPolicy {
  const approvals = overlay(APPROVALS, settings.approvals);
  return {
    tools: { ...overlay(TOOLS, settings.tools), revokeAt: compileRevokeAt(settings.tools?.revokeAt, place) },
    provenance: overlay(PROVENANCE, settings.provenance),
    approvals: { ...approvals, expiresIn: parseDuration(approvals.expiresIn, 'expiresIn') },
  };
}
