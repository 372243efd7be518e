import { detach } from '../../text/detach.ts';
import { compileLiterals, groupBit } from '../../text/literal-matcher.ts';
import { compilePathTable, type PathHit } from '../../text/path-table.ts';
import { percentDecode } from '../../text/percent-decode.ts';
import { printable } from '../../text/printable.ts';
import { pathEndOf, pathOf } from '../../text/url-path.ts';
import { isAsset } from './asset.ts';
import { isRegistryRoute, isTitle, userFilesStartOf } from './route-context.ts';
import { SCRIPT_SUFFIXES, scriptFamilyOf } from './scripts.ts';
import { FOOTPRINTS, PROBES, QUERY_PROBES } from './software-paths.ts';

export interface SoftwareProbe {
  /** The family, such as `wordpress`. */
  readonly software: string;
  /** What was asked for: short, printable, and the same however the request spelled it. */
  readonly probe: string;
}

const MAX_PROBE_LENGTH = 100;
const WORDPRESS_FOLDERS = ['wp-content', 'wp-includes'];

// Visitors' own pages call these, and WordPress answers 403 once a cached page's nonce has expired.
const VISITOR_ENDPOINT = /\/wp-admin\/(?:admin-ajax|admin-post|load-styles|load-scripts)\.php$/;
// Old themes and plug-ins served images, styles and downloads through scripts, and links to them live on.
const ASSET_SCRIPT = /thumb|image|img|resize|style|css|js\b|minify|font|captcha|download|feed|rss/;
const PAGE_SCRIPT = /(?:thumb|captcha|feed|rss|atom|rdf|sitemap|\.css|\.js)[\w-]{0,8}\.\w+$/;
// Payment and mail services call these for as long as nobody tells them that the script has gone.
const CALLBACK_SCRIPT = /(?:[/_-]ipn|hook|callback|postback|notify|notification|listener)s?\.\w+$/;
// Office, mail, sync and calendar clients try these to learn what kind of server they have met.
const DISCOVERY =
  /^\/(?:_vti_bin\/\w+\.asmx|msoffice\/cltreq\.asp|ews\/exchange\.asmx)$|\/(?:status|remote|(?:cal|card)?dav)\.php$/;
const STATUS_PAGE = /(?:health|prometheus|metrics|status|\/info|\/login|\/wp-login\.php|\/wp-admin)$/;
const LINKED_FROM_PAGES =
  /\/(?:(?:wp-login|wp-signup|wp-register|xmlrpc|admin)\.php|wp-admin|administrator|wlwmanifest\.xml)$/;

const PROBE_BIT = groupBit(0);
const FOOTPRINT_BIT = groupBit(1);
const QUERY_BIT = groupBit(2);

function compileTables() {
  const probes = compilePathTable(Object.entries(PROBES));
  const footprints = compilePathTable(Object.entries(FOOTPRINTS));
  const markers = Object.values(QUERY_PROBES).flat();
  const findLiterals = compileLiterals([
    [...probes.literals, ...WORDPRESS_FOLDERS],
    [...footprints.literals, ...SCRIPT_SUFFIXES],
    markers,
  ]);
  return { probes, footprints, findLiterals };
}

// Compiled on first use, so that importing the package stays quick.
let tables: ReturnType<typeof compileTables> | undefined;

/**
 * Names a request for other software's admin pages, installers, debug or vulnerable endpoints, or for a web shell.
 * It is evidence only once the site has answered that it has no such thing.
 */
export function softwareOf(url: string): SoftwareProbe | undefined {
  tables ??= compileTables();
  const path = pathOf(url);
  if (tables.findLiterals(path) & PROBE_BIT) {
    const lowered = path.toLowerCase();
    const segments = lowered.split('/').filter(Boolean);
    const software = isHonestAnywhere(lowered) ? undefined : probedFamily(segments, tables.probes.find(segments));
    if (software !== undefined) return { software, probe: probeKeyOf(segments) };
  }

  const queryStart = pathEndOf(url) + 1;
  if (queryStart >= url.length) return undefined;
  const query = percentDecode(url.slice(queryStart));
  return tables.findLiterals(query) & QUERY_BIT ? queryProbeOf(query.toLowerCase()) : undefined;
}

/** False if neither `softwareOf` nor `footprintOf` would find anything in the path. It takes one pass. */
export function mayNameSoftware(url: string): boolean {
  tables ??= compileTables();
  return (tables.findLiterals(pathOf(url)) & (PROBE_BIT | FOOTPRINT_BIT)) !== 0;
}

/** The family whose ordinary files or routes a URL belongs to. If the site served it, the site runs that software. */
export function footprintOf(url: string): string | undefined {
  tables ??= compileTables();
  const path = pathOf(url);
  if ((tables.findLiterals(path) & FOOTPRINT_BIT) === 0) return undefined;
  const segments = path.toLowerCase().split('/').filter(Boolean);
  const [hit] = tables.footprints.find(segments);
  return hit !== undefined && hit.start < userFilesStartOf(segments) ? hit.label : scriptsOf(url);
}

/** The kind of server script that a URL runs, as in `/index.php/about`. */
export function scriptsOf(url: string): string | undefined {
  const segments = pathOf(url).toLowerCase().split('/').filter(Boolean);
  return segments.slice(0, userFilesStartOf(segments)).map(scriptFamilyOf).find(Boolean);
}

/** Whether the software's public pages link to this probe, so that a crawler may still know it from years ago. */
export function isLinkedFromPages(probe: string): boolean {
  return LINKED_FROM_PAGES.test(probe);
}

/** Whether operators point their monitors at this probe, which then go on asking while the software is away. */
export function isStatusPage(probe: string): boolean {
  return STATUS_PAGE.test(probe);
}

/** Whether a lower-case path names a script that pages, apps and other services call by themselves. */
export function isForVisitors(path: string): boolean {
  return VISITOR_ENDPOINT.test(path) || PAGE_SCRIPT.test(path) || CALLBACK_SCRIPT.test(path) || DISCOVERY.test(path);
}

export function isAssetScript(name: string): boolean {
  return ASSET_SCRIPT.test(name);
}

function isHonestAnywhere(path: string): boolean {
  return isAsset(path) || path.startsWith('/.well-known/') || VISITOR_ENDPOINT.test(path) || isRegistryRoute(path);
}

function probedFamily(segments: readonly string[], hits: readonly PathHit<string>[]): string | undefined {
  const userFilesStart = userFilesStartOf(segments);
  const hit = hits.find((each) => each.start < userFilesStart && !isSubjectOfPage(segments, each));
  return hit?.label ?? (isWordPressScript(segments.slice(0, userFilesStart)) ? 'wordpress' : undefined);
}

/** A name without a suffix may be what a page is about: `/tag/wp-admin/page/2`, `/2019/05/wp-admin`. */
function isSubjectOfPage(segments: readonly string[], { start, end }: PathHit<string>): boolean {
  if (segments.at(-1)?.endsWith('.php') && end < segments.length) return false;
  if (isTitle(segments, start)) return true;
  return end - start === 1 && start >= 2 && !segments[start]?.includes('.');
}

/** Visitors fetch only static files from these folders. A script there is a vulnerable plug-in or a planted shell. */
function isWordPressScript(segments: readonly string[]): boolean {
  const name = segments.at(-1) ?? '';
  return (
    /\.php\d?$/.test(name) &&
    !isAssetScript(name) &&
    !CALLBACK_SCRIPT.test(`/${name}`) &&
    segments.some((each) => WORDPRESS_FOLDERS.includes(each))
  );
}

export function probeKeyOf(segments: readonly string[]): string {
  const asked = segments.at(-1) === 'index.php' ? segments.slice(0, -1) : segments;
  return detach(printable(`/${asked.join('/')}`, MAX_PROBE_LENGTH));
}

function queryProbeOf(query: string): SoftwareProbe | undefined {
  for (const [software, markers] of Object.entries(QUERY_PROBES)) {
    const marker = markers.find((each) => query.includes(each));
    if (marker !== undefined) return { software, probe: `?${marker}` };
  }
  return undefined;
}
