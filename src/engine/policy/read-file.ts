import { open } from 'node:fs/promises';
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { messageOf, PolicyError, WardlineError } from '../../core/errors.ts';
import { decodeFile } from '../../text/decode-file.ts';
import { printable, quoted } from '../../text/printable.ts';
import type { BarrierFor } from '../network/barrier.ts';
import type { Path } from './mistakes.ts';

export interface PolicySource {
  readonly document: unknown;
  readonly file?: string;
  readonly text?: string;
  /** What its relative paths start from. Default: the file's folder. */
  readonly folder?: string;
  /** Default: every URL is the operator's own. */
  readonly barrierFor?: BarrierFor;
  /** Whether it was read back from a store, perhaps on another machine than its app's. */
  readonly isRecorded?: boolean;
  /** The line of a setting, or of the nearest one around it that is written down. */
  lineOf?(path: Path): number | undefined;
}

const LARGEST_FILE = 1024 * 1024;
const MOST_SYNTAX_ERRORS = 20;

async function readBytes(file: string): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(LARGEST_FILE + 1);
  let length = 0;
  try {
    const handle = await open(file);
    try {
      for (let read = -1; read !== 0 && length < bytes.length; length += read) {
        read = (await handle.read(bytes, length, bytes.length - length)).bytesRead;
      }
    } finally {
      await handle.close();
    }
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const why = code === 'ENOENT' ? 'does not exist' : code === 'EISDIR' ? 'is a folder' : `cannot be read (${code})`;
    const remedy = code === 'ENOENT' ? '"wardline init" writes one to start from.' : undefined;
    throw new WardlineError('unreadable_file', `The policy file ${printable(file)} ${why}.`, {
      field: 'policy',
      remedy,
      cause,
    });
  }
  if (length <= LARGEST_FILE) return bytes.subarray(0, length);
  const remedy = 'Long address lists belong in the store: see "wardline deny".';
  throw new WardlineError('limit_exceeded', `The policy file ${printable(file)} is larger than the limit of 1 MiB.`, {
    field: 'policy',
    remedy,
  });
}

interface Flaw {
  readonly offset: number;
  readonly message: string;
}

const PASTED_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^```/gm, 'This is a Markdown code fence. Remove it.'],
  [/^[ \t]*\/[/*]/gm, 'JSON has no comments, and those of YAML start with #.'],
  [/^(?: *|.*:)\u00a0/gm, 'This line has a no-break space. Type an ordinary one.'],
];

/** The likely causes of syntax errors, which the parser would blame on another line or not name. */
function pastingFlaws(text: string): Flaw[] {
  return PASTED_TEXT.flatMap(([pattern, message]) =>
    Array.from(text.matchAll(pattern), ({ index }) => ({ offset: index, message })),
  );
}

function syntaxFlaws({ errors, warnings }: Document): Flaw[] {
  // The parser would drop a tag that it does not know, such as `!env`, and keep the text after it.
  return [...errors, ...warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')].map(({ code, message, pos }) => ({
    offset: pos[0],
    message: code === 'MULTIPLE_DOCS' ? 'A policy is one document; remove this "---".' : `${printable(message, 200)}.`,
  }));
}

/** Repeated keys, which the parser takes quadratic time to find, and unknown aliases, for which it gives no line. */
function namingFlaws(parsed: Document): Flaw[] {
  const flaws: Flaw[] = [];
  const anchors = new Set<string>();
  visit(parsed, {
    Node(_key, node) {
      if (node.anchor) anchors.add(node.anchor);
      if (isAlias(node) && !anchors.has(node.source)) {
        const message = `${quoted(`*${node.source}`)} refers to no anchor. Text that starts with * needs quotes.`;
        flaws.push({ offset: node.range?.[0] ?? 0, message });
      }
      const keys = new Set<string>();
      for (const { key } of isMap(node) ? node.items : []) {
        if (!isScalar(key) || typeof key.value === 'symbol') continue;
        const name = String(key.value);
        if (keys.has(name)) flaws.push({ offset: key.range?.[0] ?? 0, message: `${quoted(name)} is given twice.` });
        keys.add(name);
      }
    },
  });
  return flaws;
}

/** Reads YAML, or JSON, which is a part of it. */
export function readPolicyText(written: string, file?: string): PolicySource {
  const text = written.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
  const lineCounter = new LineCounter();
  const parsed = parseDocument(text, {
    lineCounter,
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  });
  const problems = [...(parsed.errors.length === 0 ? namingFlaws(parsed) : pastingFlaws(text)), ...syntaxFlaws(parsed)]
    .sort((a, b) => a.offset - b.offset)
    .slice(0, MOST_SYNTAX_ERRORS)
    .map(({ offset, message }) => ({ path: '', line: lineCounter.linePos(offset).line, message }));
  if (problems.length > 0) throw new PolicyError(problems, file);

  const lineOf = (path: Path): number | undefined => {
    let node: unknown = parsed.contents;
    let offset: number | undefined;
    for (const key of path) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      const marker = isSeq(node) ? node.items[Number(key)] : pair?.key;
      if (!isNode(marker)) break;
      offset = marker.range?.[0];
      node = pair ? pair.value : marker;
    }
    return offset === undefined ? undefined : lineCounter.linePos(offset).line;
  };
  try {
    return { document: parsed.toJS() ?? {}, file, text, lineOf };
  } catch (error) {
    throw new PolicyError([{ path: '', message: `${printable(messageOf(error), 200)}.` }], file);
  }
}

export async function readPolicyFile(file: string): Promise<PolicySource> {
  const text = decodeFile(await readBytes(file));
  // Most likely a write that was cut short. Taking it for the default would drop the lists without a word.
  if (text.trim() === '')
    throw new PolicyError(
      [{ path: '', message: 'The file is empty. For the defaults, write "version: 1".' }],
      printable(file),
    );
  return readPolicyText(text, printable(file));
}
