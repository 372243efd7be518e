import { quoted } from '../../../../text/printable.ts';
import { nginxColumn } from '../nginx-variables.ts';
import { badFormat, type Field, HOST_SHAPE, PATH_SHAPE, type Template } from './template.ts';

const DIRECTIVE = /^log_format\s+\S+\s+(?:escape=\w+\s+)?/;
const QUOTED_PIECE = /\s*(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)")/gy;
const VARIABLE = /(\$(?:\{\w+\}|\w+)?)/;
const CONFIG_ESCAPE = /\\(["'\\t])/g;

const TRAITS: ReadonlyMap<string, Partial<Field>> = new Map([
  ['time_local', { spaces: 1 }],
  ['request', { spaces: 2 }],
  ['host', { shapeWhenJoined: HOST_SHAPE }],
  ['http_host', { shapeWhenJoined: HOST_SHAPE }],
  ['server_name', { shapeWhenJoined: HOST_SHAPE }],
  ['server_port', { shapeWhenJoined: /\d*/y }],
  ['uri', { shapeWhenJoined: PATH_SHAPE }],
  ['document_uri', { shapeWhenJoined: PATH_SHAPE }],
  ['is_args', { shape: /\??/y }],
]);

/** Takes the format alone, or the whole `log_format` directive as it stands in nginx.conf. */
export function nginxTemplate(format: string): Template {
  return unquoted(format.trim())
    .replace(CONFIG_ESCAPE, (_escape, character: string) => (character === 't' ? '\t' : character))
    .split(VARIABLE)
    .map((piece, index) => (index % 2 === 0 ? piece : fieldOf(piece)));
}

function unquoted(format: string): string {
  const directive = DIRECTIVE.exec(format)?.[0];
  if (directive === undefined && !format.startsWith("'")) return format;
  const body = format.slice(directive?.length).replace(/;$/, '').trimEnd();
  const pieces = [...body.matchAll(QUOTED_PIECE)];
  if (pieces.reduce((length, [piece]) => length + piece.length, 0) === body.length) {
    return pieces.map(([, single, double]) => single ?? double).join('');
  }
  if (directive === undefined || !/^["']/.test(body)) return body;
  throw badFormat(`the quotes in ${quoted(format)} do not match.`, 'Copy the whole log_format directive.');
}

function fieldOf(source: string): Field {
  const variable = source.replace(/[${}]/g, '').toLowerCase();
  if (variable === '') throw badFormat('a $ has no variable name after it.', 'Write $name or close the braces.');
  return { source, column: nginxColumn(variable), ...TRAITS.get(variable) };
}
