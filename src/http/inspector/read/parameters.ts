import { percentDecode } from '../../../text/percent-decode.ts';

// A closing quote counts only before a semicolon or the end, so a quote inside a name cannot cut it short.
const PARAMETER = /;[ \t]*([\w*-]+)[ \t]*=[ \t]*(?:"(.*?)(?:(?<!\\)"[ \t]*(?=;)|"?$)|([^;]*))/gs;

/** The parameters of a Content-Type or Content-Disposition, in order and with their repeats. */
export function parametersOf(header: string): [name: string, value: string][] {
  if (!header.includes(';')) return [];
  return Array.from(header.trim().matchAll(PARAMETER), ([, name = '', inQuotes, bare = '']) => [
    name.toLowerCase(),
    inQuotes?.replaceAll('\\"', '"') ?? bare.trim(),
  ]);
}

export function valuesOf(header: string, parameter: string): string[] {
  return parametersOf(header).flatMap(([name, value]) => (name === parameter ? [value] : []));
}

/** All of them, because parsers disagree on which one counts, and on where a quoted one ends. */
export function fileNamesOf(disposition: string): string[] {
  return parametersOf(disposition)
    .filter(([name, value]) => name.startsWith('filename') && value !== '')
    .map(([name, value]) => percentDecode(name.endsWith('*') ? value.replace(/^[\w-]*'[\w-]*'/, '') : value))
    .flatMap((fileName) => {
      const beforeQuote = /^'(.+)'$|^([^"]+)"/s.exec(fileName);
      return beforeQuote ? [fileName, (beforeQuote[1] ?? beforeQuote[2]) as string] : [fileName];
    });
}

export function mediaTypeOf(contentType: string): string {
  return (contentType.split(/[;,]/, 1)[0] as string).trim().toLowerCase();
}
