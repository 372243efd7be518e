import { decodeScriptEscapes } from '../decode.ts';
import { unionOf } from '../patterns.ts';

/** What put a command in command position. `rest` is what follows a closing bracket or backtick. */
export type Opener = 'start' | 'chain' | 'pipe' | 'ampersand' | 'line' | 'substitution' | 'backtick' | 'group' | 'rest';

export interface Word {
  /** Without quotes, carets and variables. Backslashes stay, since Windows paths need them. */
  text: string;
  /** Something that a shell removes was written between its characters. */
  disguised: boolean;
  /** It holds a named variable. */
  expands: boolean;
}

export interface Command {
  readonly opener: Opener;
  /** Where the opener begins. */
  readonly start: number;
  end: number;
  /** A redirection is a word of its own. */
  readonly words: Word[];
  /** Words were parted by `$IFS` or braces, which is done to get round a ban on spaces. */
  spaceless: boolean;
}

const MAX_WORDS = 32;
const MAX_PREFIX_LENGTH = 64;

// Every repetition either is a whole token or has a bound, so no character is read more than a fixed number of times.
const TOKEN = unionOf(
  [
    /([^ \t\r\n;|&`$(){}<>'"^%]+)/,
    /([ \t]+|&(?:amp|lt|gt|quot|apos|nbsp|#x?[\da-f]{1,6});)/,
    /(\$IFS(?![A-Za-z])|\$\{IFS[^}]{0,12}\}|\$'\\(?:x20|x09|t)'|%[A-Za-z]{1,24}:~\d{1,2},(?:1|-\d)%(?=[-/\w]))/,
    /\$'((?:\\.|[^'\\]){1,200})'/,
    /(['"^]|\$(?=['"])|\$\( ?\)|``(?!`)|\$[@*!?#\d-]|%[A-Za-z]\w{0,23}(?::[^%\s]{1,24})?%(?![\dA-Fa-f]{2}%))/,
    /\$\{\w{0,32}:?[-=]([^}]{1,64})\}/,
    /(\$\{[^}]{0,64}\}|\$[A-Za-z_]\w*)/,
    /\{([^\s{}"':,]{0,64},[^\s{}"]{0,200}\}[\w/.-]{0,64})/,
    /([$<>]\(|&&|\|[|&]?|[\r\n]+|[;&`(){}])/,
    /([<>]{1,3}&?)/,
    /[\s\S]/,
  ],
  'y',
);

const OPENERS: Readonly<Record<string, Opener>> = {
  ';': 'chain',
  '&&': 'chain',
  '||': 'chain',
  '|': 'pipe',
  '|&': 'pipe',
  '&': 'ampersand',
  '$(': 'substitution',
  '<(': 'substitution',
  '>(': 'substitution',
  '`': 'backtick',
  '(': 'group',
  '{': 'group',
  ')': 'rest',
  '}': 'rest',
};

/**
 * Splits text into commands the way that a Unix shell or cmd.exe would. A value may land inside any kind of quotes, so
 * quotes never hide a separator here. Only the first command may have no words.
 */
export function* commandsOf(text: string): Generator<Command> {
  let command: Command = { opener: 'start', start: 0, end: 0, words: [], spaceless: false };
  let word: Word | undefined;
  let isBroken = false;
  let isInBackticks = false;

  const append = (piece: string): Word => {
    if (word === undefined) {
      word = { text: '', disguised: false, expands: false };
      isBroken = false;
      if (command.words.length < MAX_WORDS) command.words.push(word);
    }
    word.disguised ||= isBroken && piece !== '';
    word.text += piece;
    return word;
  };

  for (let at = 0; at < text.length; ) {
    TOKEN.lastIndex = at;
    const [token, , space, spaceStandIn, escaped, removed, fallback, variable, braces, operator, redirection] =
      TOKEN.exec(text) as RegExpExecArray;

    if (operator !== undefined) {
      command.end = at;
      if (command.opener === 'start' || command.words.length > 0) yield command;
      const opener = operator === '`' && isInBackticks ? 'rest' : (OPENERS[operator] ?? 'line');
      if (operator === '`') isInBackticks = !isInBackticks;
      // In `;(id)` the bracket adds nothing to the separator before it.
      const isNested = opener === 'group' && command.words.length === 0 && !/^(?:start|rest)$/.test(command.opener);
      if (!isNested) command = { opener, start: at, end: at, words: [], spaceless: false };
      word = undefined;
    } else if (space !== undefined || spaceStandIn !== undefined) {
      command.spaceless ||= spaceStandIn !== undefined;
      word = undefined;
    } else if (braces !== undefined) {
      const [choices = '', suffix] = braces.split('}');
      const prefix: string = word === undefined ? '' : (command.words.pop()?.text.slice(0, MAX_PREFIX_LENGTH) ?? '');
      command.spaceless ||= command.words.length === 0;
      for (const choice of choices.split(',', MAX_WORDS)) {
        word = undefined;
        if (prefix + choice + suffix !== '') append(prefix + choice + suffix);
      }
      word = undefined;
    } else if (redirection !== undefined) {
      word = undefined;
      append(token);
      word = undefined;
    } else if (escaped !== undefined || fallback !== undefined) {
      append(fallback ?? decodeScriptEscapes(escaped as string)).disguised ||= escaped?.includes('\\') ?? false;
    } else if (variable !== undefined) {
      const expanding = append('');
      expanding.expands = true;
      isBroken = expanding.text !== '';
    } else if (removed === undefined || isContraction(text, at)) {
      append(token);
    } else if (word !== undefined) {
      isBroken = (word as Word).text !== '';
    }
    at += token.length;
  }
  command.end = text.length;
  if (command.opener === 'start' || command.words.length > 0) yield command;
}

/** The apostrophe of `I'd` or `l's` has no partner in its word. */
function isContraction(text: string, at: number): boolean {
  if (text[at] !== "'") return false;
  const before = text.slice(Math.max(0, at - 16), at);
  return /(?:^|[^\w'"])\w+$/.test(before) && /^\w+(?![\w'])/.test(text.slice(at + 1, at + 17));
}
