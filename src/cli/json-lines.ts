import { isUtf8 } from 'node:buffer';
import { type Line, readJsonLine } from '../activity/import/lines.ts';
import { InputError } from '../core/errors.ts';
import { findInputs, type Input } from '../replay/logs/input/inputs.ts';
import { LineSplitter } from '../replay/logs/input/line-splitter.ts';
import { textChunks } from '../replay/logs/input/text-chunks.ts';
import { printable } from '../text/printable.ts';
import { EXIT } from './failure.ts';
import { write } from './output.ts';

/** Gives the text to print for one line's object, or throws an InputError. */
export type Answer = (record: Record<string, unknown>, line: number) => string | Promise<string>;

const CHUNK_BYTES = 64 * 1024;
const LONGEST_LINE_MIB = 32;

/** Answers each line as it arrives. A bad one is named on standard error and sets the exit code; the rest go on. */
export async function answerJsonLines(files: readonly string[], answer: Answer): Promise<void> {
  const { inputs } = await findInputs(files.length === 0 ? ['-'] : files, undefined);
  for (const input of inputs) await answerInput(input, answer);
}

async function answerInput(input: Input, answer: Answer): Promise<void> {
  for await (const lines of linesOf(input, LONGEST_LINE_MIB)) {
    let output = '';
    for (const { line, text, fault } of lines) {
      const complain = (problem: string): void => {
        process.stderr.write(`wardline: ${input.label}, line ${line}: ${printable(problem)}\n`);
        process.exitCode = EXIT.badInput;
      };
      if (fault === undefined && text.trim() === '') continue;
      const record = fault ?? readJsonLine(text);
      try {
        if (typeof record === 'string') complain(record);
        else output += await answer(record, line);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        complain(error.message);
      }
    }
    await write(output);
  }
}

/** An input's lines, a chunk's worth at a time, in whichever encoding each was saved. */
export async function* linesOf(
  input: Input,
  longestMib: number,
  onBytes: (count: number) => void = () => {},
): AsyncGenerator<Line[]> {
  const lines: Line[] = [];
  let line = 0;
  let isDamaged = false;
  const splitter = new LineSplitter(longestMib * 1024 * 1024, {
    onLine: (bytes) => lines.push({ line: ++line, text: decoded(bytes) }),
    onLongLine: () =>
      lines.push({ line: ++line, text: '', fault: `It is longer than the limit of ${longestMib} MiB.` }),
  });
  const onDamage = (): void => {
    isDamaged = true;
  };
  for await (const chunk of textChunks(input, CHUNK_BYTES, { onBytes, onDamage })) {
    splitter.write(chunk);
    yield lines.splice(0);
  }
  // The last line before the damage may be cut short and still look whole.
  if (isDamaged) lines.push({ line, text: '', fault: 'The compressed data is damaged after this line.' });
  else splitter.end();
  yield lines;
}

/** Joined files have a byte order mark on any line. */
function decoded(line: string): string {
  if (!/[\x80-\xff]/.test(line)) return line;
  const bytes = Buffer.from(line, 'latin1');
  if (isUtf8(bytes)) return bytes.toString().replace(/^\ufeff/, '');
  // Unless it streams, Node.js 20 reads this encoding as Latin-1 and loses the euro sign and curly quotes.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
