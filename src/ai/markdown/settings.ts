import * as z from 'zod/mini';
import { setting } from '../../engine/policy/fields.ts';
import type { Mistakes } from '../../engine/policy/mistakes.ts';
import type { Preset } from '../../engine/policy/settings.ts';
import { quoted } from '../../text/printable.ts';
import { type AllowedHost, readAllowedHost } from './hosts.ts';

const HTML_MODES = ['escape', 'allowlist', 'full', 'keep'] as const;
const LINK_MODES = ['default', 'strict', 'keep'] as const;

const DEFAULT_TAGS = 'b i em strong code br p ul ol li'.split(' ');
/** Tags that markdown reads as part of a line of text. */
export const INLINE_TAGS = 'b i em strong code br abbr cite del ins kbd mark q s samp small span sub sup u var'.split(
  ' ',
);
// Not `pre`: its HTML block runs on past blank lines, where one renderer would see code and another HTML.
const BLOCK_TAGS = 'p ul ol li blockquote dd details div dl dt h1 h2 h3 h4 h5 h6 hr summary table tbody td th thead tr';
const HARMLESS_TAGS = [...INLINE_TAGS, ...BLOCK_TAGS.split(' ')];

export interface MarkupSettings {
  /**
   * `escape` shows raw HTML as text. `allowlist` keeps `allowTags` and drops other tags. `full` escapes every special
   * character, in code too, for text that goes straight into HTML. Default: `escape`.
   */
  readonly html?: (typeof HTML_MODES)[number];
  /** The tags that `allowlist` keeps, without attributes. Default: b, i, em, strong, code, br, p, ul, ol, li. */
  readonly allowTags?: readonly string[];
  /**
   * `default` blocks images off `allowHosts`, active schemes and links that carry data away. `strict` also blocks every
   * other link off the list. Default: `default`, or `strict` under that preset.
   */
  readonly links?: (typeof LINK_MODES)[number];
  /** Such as `example.com`, `*.example.com` or `cdn.example.com/images/`. Default: none. */
  readonly allowHosts?: readonly string[];
}

export interface MarkupPolicy {
  readonly html: (typeof HTML_MODES)[number];
  readonly allowTags: ReadonlySet<string>;
  readonly links: (typeof LINK_MODES)[number];
  readonly allowHosts: readonly AllowedHost[];
}

export const MARKUP_SHAPE = {
  html: setting(z.enum(HTML_MODES), 'What becomes of raw HTML. Default: escape.'),
  allowTags: setting(z.array(z.string()), 'The tags that html: allowlist keeps, without attributes.'),
  links: setting(z.enum(LINK_MODES), 'Which links and images are blocked. Default: default; strict under that preset.'),
  allowHosts: setting(z.array(z.string()), 'Trusted for links and images: example.com, *.example.com, example.com/a/.'),
};

/** `mistakes` stands at the section that holds these settings. */
export function compileMarkupPolicy(settings: MarkupSettings, mistakes: Mistakes, preset: Preset): MarkupPolicy {
  const allowTags = (settings.allowTags ?? DEFAULT_TAGS)
    .map((tag) => tag.toLowerCase())
    .filter((tag, index) => mistakes.at('allowTags', index).expectOneOf(tag, HARMLESS_TAGS, 'a tag that can be kept'));
  const allowHosts = (settings.allowHosts ?? []).flatMap((entry, index) => {
    const host = readAllowedHost(entry);
    if (host) return [host];
    const remedy = 'Write example.com, *.example.com or example.com/images/, in ASCII and with no scheme.';
    mistakes.at('allowHosts', index).add(`${quoted(entry)} is not a host. ${remedy}`);
    return [];
  });
  return {
    html: settings.html ?? 'escape',
    allowTags: new Set(allowTags),
    links: settings.links ?? (preset === 'strict' ? 'strict' : 'default'),
    allowHosts,
  };
}
