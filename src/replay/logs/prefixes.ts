const ISO_TIME = String.raw`\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d{1,9})?(?:Z|[+-]\d\d:?\d\d)?`;
const BSD_TIME = String.raw`[A-Z][a-z]{2} [ \d]?\d (?:\d{4} )?\d\d:\d\d:\d\d(?:\.\d{1,9})?`;
const JOURNAL_TIME = String.raw`[A-Z][a-z]{2} ${ISO_TIME} [A-Z+\d-]{3,5}|\d{10}\.\d{6}|\[ *\d+\.\d{6}\]`;
const PRIORITY = String.raw`<\d{1,3}>`;
const TAG = String.raw`[A-Za-z\d][\w./@-]*(?:\[\d+\])?: `;
const STRUCTURED_DATA = String.raw`(?:-|(?:\[(?:[^\]\\]|\\.)*\])+)`;

/** What collectors put before a line, longest reading first. */
const PREFIXES = [
  // RFC 5424
  String.raw`(?:\d+ )?${PRIORITY}1 (?:\S+ ){5}${STRUCTURED_DATA} `,
  // RFC 3164, rsyslog's files and journalctl
  String.raw`(?:${PRIORITY})?(?:${BSD_TIME}|${ISO_TIME}|${JOURNAL_TIME}) (?:\S+ )??${TAG}`,
  String.raw`(?:${PRIORITY})?${BSD_TIME} \S+ (?:[A-Za-z][\w-]* )?`,
  PRIORITY,
  // docker logs and kubectl logs, with --timestamps
  String.raw`${ISO_TIME}[ \t]`,
  // docker compose logs and docker service logs
  String.raw`\w[\w.@-]* +\| ?`,
  // kubectl logs --prefix
  String.raw`\[[a-z]+/[\w./-]+\] `,
  // A program's tag alone
  String.raw`[A-Za-z][\w.-]*\[\d+\]: `,
  // grep over several files
  String.raw`[\w./-]{1,200}[._]log(?:[.-][\w.-]{1,30})?:(?!\d{1,5} )`,
  // A byte-order mark, also where files were joined
  String.raw`\xef\xbb\xbf`,
  String.raw`[ \t]+`,
];

// Most lines start with their client's address, and ruling that out first is far cheaper than trying each prefix.
const PREFIX = new RegExp(String.raw`^(?!\d\d?\d?\.\d)(?:${PREFIXES.join('|')})`);
// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes start with the escape character
const COLOUR_CODE = /\x1b\[[\d;]*[mK]/g;

export function withoutColours(line: string): string {
  return line.includes('\x1b') ? line.replace(COLOUR_CODE, '') : line;
}

/** The line without its outermost prefix, or undefined if it seems to have none. */
export function withoutPrefix(line: string): string | undefined {
  const prefix = PREFIX.exec(line);
  return prefix ? line.slice(prefix[0].length) : undefined;
}
