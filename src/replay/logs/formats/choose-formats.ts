import { InputError } from '../../../core/errors.ts';
import { quoted } from '../../../text/printable.ts';
import { alb } from './alb.ts';
import { caddy } from './caddy.ts';
import { cloudflare } from './cloudflare.ts';
import { createCloudFront } from './cloudfront.ts';
import { combined } from './combined.ts';
import { customFormat, isFormatString } from './custom/custom-format.ts';
import type { LogFormat } from './format.ts';
import { createHaproxy } from './haproxy.ts';
import { createNginxJson } from './nginx-json.ts';
import { traefikJson } from './traefik-json.ts';
import { createW3c } from './w3c.ts';

/** Makes the formats to try on one file. */
export type FormatsForFile = () => readonly LogFormat[];

const ALIASES: ReadonlyMap<string, readonly string[]> = new Map([
  ['common', ['combined']],
  ['clf', ['combined']],
  ['apache', ['combined']],
  ['nginx', ['combined', 'nginx-json']],
  ['traefik', ['combined', 'traefik-json']],
  ['elb', ['alb']],
  ['iis', ['w3c']],
]);

/** Every name that the `format` option takes. */
export const FORMAT_NAMES: readonly string[] = [...everyFormat().map(({ name }) => name), ...ALIASES.keys()];

export function chooseFormats(format: string | undefined): FormatsForFile {
  if (format === undefined) return everyFormat;
  if (isFormatString(format)) {
    const custom = [customFormat(format)];
    return () => custom;
  }
  const wanted = format.trim().toLowerCase();
  if (!FORMAT_NAMES.includes(wanted)) {
    throw new InputError(
      'format',
      `${quoted(format)} is neither a format's name nor a format string.`,
      `Use one of ${FORMAT_NAMES.join(', ')}, or an nginx log_format or Apache LogFormat in 'single quotes'.`,
    );
  }
  const names = ALIASES.get(wanted) ?? [wanted];
  return () => everyFormat().filter(({ name }) => names.includes(name));
}

function everyFormat(): LogFormat[] {
  return [
    combined,
    createHaproxy(),
    alb,
    caddy,
    traefikJson,
    cloudflare,
    createCloudFront(),
    createW3c(),
    createNginxJson(),
  ];
}
