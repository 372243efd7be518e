import { quoted } from '../../../../text/printable.ts';
import { unescapeBackslashes } from '../../fields/escapes.ts';
import type { LogFormat } from '../format.ts';
import { type Column, Layout } from '../layout.ts';
import { apacheTemplate } from './apache-template.ts';
import { nginxTemplate } from './nginx-template.ts';
import { REQUIRED_TIME_PARTS, timeFromParts } from './strftime.ts';
import { badFormat, type Field, type TimePart } from './template.ts';
import { TemplateMatcher } from './template-matcher.ts';

const MAX_FORMAT_LENGTH = 8192;
const NEEDED = {
  nginx: "It needs $remote_addr, a time and $request or $request_uri. Put it in 'single quotes' in a shell.",
  apache: 'It needs %h or %a, %t, and %r or %U.',
};

export function isFormatString(text: string): boolean {
  return /[$%]/.test(text);
}

/** Compiles an nginx `log_format` or an Apache `LogFormat`. */
export function customFormat(format: string): LogFormat {
  if (format.length > MAX_FORMAT_LENGTH) {
    throw badFormat(`it is longer than ${MAX_FORMAT_LENGTH} characters.`, 'Give one format string.');
  }
  const server = /\$[{a-z]/i.test(format) || !format.includes('%') ? 'nginx' : 'apache';
  // Lines hold one byte a character, and the format's literal text has to match them.
  const bytes = Buffer.from(format).toString('latin1');
  const matcher = new TemplateMatcher(server === 'nginx' ? nginxTemplate(bytes) : apacheTemplate(bytes));
  const { fields } = matcher;

  const hasTimeParts = REQUIRED_TIME_PARTS.every((part) => fields.some(({ timePart }) => timePart === part));
  const partOfTime: Column | undefined = hasTimeParts ? { role: 'time', rank: -1 } : undefined;
  const layout = new Layout(
    fields.map(({ column, timePart }) => (timePart ? partOfTime : column)),
    unescapeBackslashes,
  );
  if (layout.missing) throw badFormat(`${quoted(format)} has no ${layout.missing}.`, NEEDED[server]);

  return {
    name: 'custom',
    parse(line, mayBeCut) {
      const values = matcher.match(line);
      return (
        values && layout.read(values, mayBeCut && matcher.endsOpen, hasTimeParts ? timeIn(fields, values) : undefined)
      );
    },
  };
}

function timeIn(fields: readonly Field[], values: readonly string[]): number {
  const parts: Partial<Record<TimePart, string>> = {};
  for (const [position, { timePart }] of fields.entries()) if (timePart) parts[timePart] ??= values[position];
  return timeFromParts(parts);
}
