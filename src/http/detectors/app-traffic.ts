import { pathOf } from '../../text/url-path.ts';
import type { Agents } from '../crawlers/agents.ts';
import { initiatorOf } from '../initiator.ts';
import { isRegistryRoute, userFilesStartOf } from '../probes/route-context.ts';
import { type HttpRequest, headerOf } from '../request.ts';

const PACKAGE_CLIENT =
  /^(?:npm|pnpm|yarn|bun|pip|uv|poetry|cargo|composer|bundler|rubygems|nuget|apache-maven|gradle|conda|helm|docker|containerd|git|git-lfs|renovate\w*|homebrew)[/ ]/i;
const API_ROUTE = /\/(?:api|graphql|_matrix|ocs)(?:\/|$)/i;
const KEY = /[\d@:]/;
const DIGEST = /^(?=\D*\d)[\da-z]{24,}(?:\.\w+)?$/;

const segmentsOf = (url: string): string[] => pathOf(url).toLowerCase().split('/').filter(Boolean);

/** These ask a registry for whatever name a project depends on, and a miss sends them on to the next registry. */
export function isPackageClient({ headers }: HttpRequest): boolean {
  return PACKAGE_CLIENT.test(headerOf(headers, 'user-agent') ?? '');
}

/**
 * Whether a request asks for a record by its key, where 404 is an ordinary answer: a cover, a tile, a layer, a profile.
 * A word list tries plain names near the root instead.
 */
export function isLookUp(request: HttpRequest): boolean {
  const segments = segmentsOf(request.url);
  if (segments.length > 2 || isPackageClient(request) || userFilesStartOf(segments) < segments.length) return true;
  const name = segments.at(-1) ?? '';
  return segments.length === 2 ? KEY.test(name) : name.length <= 128 && DIGEST.test(name);
}

/** Whether a request is of a kind that honest software sends by the thousand, to sync, install or fill a screen. */
export function isAppTraffic(request: HttpRequest, agents: Agents): boolean {
  if (request.headers.authorization || initiatorOf(request) !== 'client') return true;
  if (agents.of(request).kind === 'app' || isPackageClient(request)) return true;
  const path = pathOf(request.url);
  const segments = segmentsOf(path);
  return API_ROUTE.test(path) || isRegistryRoute(path) || userFilesStartOf(segments) < segments.length;
}
