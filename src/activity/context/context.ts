import { type Address, formatAddress } from '../../core/address.ts';
import { valueAt } from '../payload.ts';
import type { ActivityPolicy, ContextField } from '../settings.ts';
import { keyOf } from '../tables.ts';
import { type Software, softwareOf } from './software.ts';

/** What the request door makes of a request. */
export interface SeenRequest {
  /** Found through the trusted proxies. */
  readonly address: Address | undefined;
  /** Whether it came from one of them, so that a CDN's headers can be believed. */
  readonly isProxied: boolean;
  /** The name of the crawler or tool that its user agent claims. */
  readonly robot: string | undefined;
  header(name: string): string | undefined;
}

/** What is kept about the subject's own request. A field is there only if the policy asks for it. */
export interface FootprintContext extends Software {
  /** As stored, an IPv6 address is its /64. */
  readonly address?: string;
  /** What the address's holder calls it. It comes a moment after the footprint, and is not verified. */
  readonly hostname?: string;
  readonly country?: string;
  readonly userAgent?: string;
  readonly robot?: string;
  readonly languages?: string;
  /** A hash of the device's id. */
  readonly device?: string;
  readonly email?: string;
  readonly locale?: string;
  /** When this is set, nothing else is. */
  readonly doNotTrack?: true;
}

export interface ContextSources {
  readonly request: SeenRequest | undefined;
  readonly device: string | undefined;
  /** The subject's object in the payload. */
  readonly user: unknown;
}

const LONGEST_TEXT = 512;
const MOST_LANGUAGES = 10;
// What an app makes of a missing id, and what a phone gives out when its owner refuses tracking.
const NO_DEVICE = /^(?:undefined|null|none|unknown|nan|false|\[object object\]|[0\s-]*)$/i;

function textOf(value: unknown): string | undefined {
  if (typeof value !== 'string' || value === '') return undefined;
  return value.slice(0, LONGEST_TEXT).toWellFormed();
}

function languagesOf(header: string | undefined): string | undefined {
  const tags = (textOf(header) ?? '').split(',').map((each) => each.replace(/;.*/s, '').trim());
  const valid = tags.filter((tag) => /^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i.test(tag));
  return valid.slice(0, MOST_LANGUAGES).join(',') || undefined;
}

function countryOf(request: SeenRequest | undefined): string | undefined {
  const code = request?.isProxied ? request.header('cf-ipcountry') : undefined;
  return code !== 'XX' && /^[A-Z][A-Z\d]$/.test(code ?? '') ? code : undefined;
}

export function refusesTracking(request: SeenRequest | undefined, policy: ActivityPolicy['context']): boolean {
  return policy.honourDoNotTrack && (request?.header('dnt') === '1' || request?.header('sec-gpc') === '1');
}

export function contextOf(sources: ContextSources, policy: ActivityPolicy['context']): FootprintContext | undefined {
  const { request, device = '', user } = sources;
  if (policy.keep.size === 0) return undefined;
  if (refusesTracking(request, policy)) return { doNotTrack: true };
  const userAgent = textOf(request?.header('user-agent'));
  const read: Record<ContextField, () => FootprintContext> = {
    address: () => ({ address: request?.address && formatAddress(request.address) }),
    hostname: () => ({}),
    country: () => ({ country: countryOf(request) }),
    userAgent: () => ({ userAgent }),
    software: () => ({ ...softwareOf(userAgent ?? ''), robot: request?.robot }),
    languages: () => ({ languages: languagesOf(request?.header('accept-language')) }),
    device: () => ({ device: NO_DEVICE.test(device) ? undefined : keyOf(device) }),
    email: () => ({ email: textOf(valueAt(user, 'email')) }),
    locale: () => ({ locale: textOf(valueAt(user, 'locale')) }),
  };
  const fields = [...policy.keep].flatMap((field) => Object.entries(read[field]()));
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}
