import { unionOf } from '../patterns.ts';

// A value that is written into a conversation with another server can end its line and begin a command of its own.

/** Lines that only a protocol has, in any case. */
const COMMANDS = [
  // SMTP
  /(?:mail from|rcpt to) ?: ?(?:<|\S{1,64}@)|(?:ehlo|helo|lhlo) [\w.:[\]-]{1,255}$|(?:vrfy|expn|etrn) \S{1,255}/,
  /auth (?:plain|login|cram-md5|digest-md5|xoauth2|ntlm|gssapi)\b|starttls$|bdat \d/,
  // POP3 and FTP
  /(?:retr|dele|uidl) \d{1,9}$|apop \S{1,64} [\da-f]{32}|site (?:exec|chmod|cpfr|cpto) |port (?:\d{1,3},){5}\d/,
  // IMAP, where a tag comes first.
  /[a-z]{0,8}\d{1,8} (?:capability|noop|logout|expunge|starttls|namespace|unselect)$/,
  /\S{1,16} (?:uid (?:fetch|store|copy|search) |(?:fetch|store) [\d:,*]{1,32} (?:\(|[+-]?flags|body|all$|full$|rfc822))/,
  /\S{1,16} (?:(?:select|examine|status|append) "?inbox\b|(?:list|lsub) "[^"]{0,64}" |authenticate (?:plain|login)\b)/,
  // Redis and memcached
  /flush(?:all|db|_all)$|config (?:set|get) \S|(?:slaveof|replicaof) \S{1,255} \d|module load \/|(?:set|add) \S{1,250} \d{1,10} \d{1,10} \d{1,10}$/,
];

/** Ordinary words, so they count only as the protocol writes them: in capitals. */
const CAPITALS = [
  /\w{1,16} (?:CAPABILITY|NOOP|EXPUNGE|STARTTLS|UNSELECT)$/,
  /(?:DATA|QUIT|RSET|NOOP|STAT|CAPA|UIDL|STLS|PASV|LIST)$|NOOP |(?:USER|PASS|STOR|RETR|CWD) \S{1,255}$|(?:LIST|TOP) \d{1,9}(?: \d{1,9})?$/,
  /[A-Za-z]{0,8}\d{1,8} (?:LOGIN|SELECT|EXAMINE|CREATE|DELETE|RENAME|(?:UN)?SUBSCRIBE|STATUS|APPEND|SEARCH|COPY|FETCH|STORE|AUTHENTICATE) \S/,
];

const lineOf = (patterns: readonly RegExp[], flags: string) =>
  new RegExp(`[\\r\\n](?:${unionOf(patterns).source})`, flags);
const COMMAND_LINE = lineOf(COMMANDS, 'im');
const CAPITALS_LINE = lineOf(CAPITALS, 'm');
const REDIS_ARRAY = /\*\d{1,3}\r\n\$\d{1,6}\r\n[a-z]{3,16}/i;
const ADDED_RECIPIENT = /^[^\s@]{1,64}@\S{1,255}[\r\n]{1,2}(?:b?cc|to|content-type):/i;
// A transcript that someone pastes has the server's replies, or words of their own, in front.
const ONE_VALUE = /^[^\s]{0,320}(?: \S{1,64}){0,2}[\r\n]/;

export function findProtocolCommand(text: string, isTalk: boolean): string | undefined {
  if (!ONE_VALUE.test(text)) return undefined;
  if (ADDED_RECIPIENT.test(text)) return /[\r\n]+[\w-]+:/.exec(text)?.[0];
  const line = isTalk ? COMMAND_LINE.exec(text.slice(0, 512)) : (COMMAND_LINE.exec(text) ?? CAPITALS_LINE.exec(text));
  // The verb alone: its arguments are addresses and passwords.
  return (line ?? REDIS_ARRAY.exec(text))?.[0].replace(/^(\s\S+(?: [a-z]+(?![\w@.]))?).*/is, (all, verb) =>
    /^\s(?:user|pass)/i.test(all) ? all.slice(0, 5) : verb,
  );
}
