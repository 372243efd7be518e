import type { FormSettings } from '../activity/forms/settings.ts';
import type { ActivitySettings } from '../activity/settings.ts';
import type { AiSettings } from '../ai/settings.ts';
import type { SubjectInput } from '../core/subject.ts';
import type { DEFAULT_LADDER } from '../engine/policy/defaults.ts';
import type { EngineSettings } from '../engine/policy/settings.ts';
import type { PrivacySettings } from '../engine/privacy/settings.ts';
import type { HttpLimits } from '../http/policy/compile.ts';
import type { HTTP_LADDER } from '../http/policy/presets.ts';
import type { HttpSettings } from '../http/policy/settings.ts';
import type { NoticeSettings } from '../notify/settings.ts';
import type { ReviewSettings } from '../review/settings.ts';

/** Everything that decides, as plain data. Every key is optional: `{}` is the `balanced` preset. */
export interface Policy extends EngineSettings {
  readonly $schema?: string;
  /** The version of this document's format. */
  readonly version?: 1;
  readonly http?: HttpSettings;
  readonly activity?: ActivitySettings;
  readonly forms?: FormSettings;
  readonly ai?: AiSettings;
  readonly review?: ReviewSettings;
  readonly privacy?: PrivacySettings;
  readonly notices?: NoticeSettings;
  readonly limits?: HttpLimits & {
    /** The most evidence on one signal, as JSON. Default: 16,384. */
    readonly evidenceBytes?: number;
    /** A larger request to the admin API is refused. Default: 1,048,576. */
    readonly apiBodyBytes?: number;
  };
}

/** A policy, the path of a YAML or JSON file, or nothing for the default. */
export type PolicyInput = Policy | string | undefined;

type LadderOf<Given, Track extends string, Otherwise> = Given extends {
  readonly tracks: { readonly [Name in Track]: { readonly ladder: readonly (infer State extends string)[] } };
}
  ? State
  : Otherwise;

/** True where the compiler cannot see inside the policy: a file, or a value typed as `Policy`. */
type IsOpaque<Given> = Given extends string ? true : keyof Policy extends keyof Given ? true : false;

export type TrackOf<Given> =
  true extends IsOpaque<Given>
    ? string
    : 'default' | 'http' | 'ai' | (Given extends { readonly tracks: infer Tracks } ? keyof Tracks & string : never);

/** The states of a track's ladder, as the policy's type names them. */
export type StateOf<Given, Track extends string = TrackOf<Given>> =
  true extends IsOpaque<Given>
    ? string
    : Track extends 'http'
      ? LadderOf<Given, 'http', (typeof HTTP_LADDER)[number]>
      : LadderOf<Given, Track, LadderOf<Given, 'default', (typeof DEFAULT_LADDER)[number]>>;

type TypeOf<Subject> = Subject extends `${infer Type}:${string}` | { readonly type: infer Type } ? Type : string;

type KindOf<Type> = Type extends 'ip' ? 'address' : 'ip' extends Type ? 'address' | 'other' : 'other';

/** One of two sets of states, by whether a subject is an address; both if the compiler cannot tell. */
export type BySubject<Subject extends SubjectInput, ForOthers extends string, ForAddress extends string> = {
  address: ForAddress;
  other: ForOthers;
}[KindOf<TypeOf<Subject>>];

/** The states of an address on a track, knowing that its default track is `http`. */
export type AddressStateOf<Given, Track extends string> = StateOf<Given, Track extends 'default' ? 'http' : Track>;

export type StateFor<Given, Subject extends SubjectInput, Track extends string> = BySubject<
  Subject,
  StateOf<Given, Track>,
  AddressStateOf<Given, Track>
>;
