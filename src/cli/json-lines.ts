import { isUtf8 } from 'node:buffer';
import { InputError } from '../core/errors.ts';
import { isRecord } from '../core/input.ts';
import { findInputs, type Input } from '../replay/logs/input/inputs.ts';
import { LineSplitter } from '../replay/logs/input/line-splitter.ts';
import { textChunks } from '../replay/logs/input/text-chunks.ts';
import { printable, quoted } from '../text/printable.ts';
import { EXIT } from './failure.ts';
import { write } from './output.ts';

/** Gives the text to print for one line's object, or throws an InputError. */
export type Answer = (record: Record<string, unknown>, line: number) => string;

const CHUNK_BYTES = 64 * 1024;
const LONGEST_LINE_MIB = 32;

/** Answers each line as it arrives. A bad one is named on standard error and sets the exit code; the rest go on. */
export async function answerJsonLines(files: readonly string[], answer: Answer): Promise<void> {
  const { inputs } = await findInputs(files.length === 0 ? ['-'] : files, undefined);
  for (const input of inputs) await answerInput(input, answer);
}

async function answerInput(input: Input, answer: Answer): Promise<void> {
  let line = 0;
  let output = '';
  const complain = (problem: string): void => {
    process.stderr.write(`wardline: ${input.label}, line ${line}: ${printable(problem)}\n`);
    process.exitCode = EXIT.badInput;
  };
  const splitter = new LineSplitter(LONGEST_LINE_MIB * 1024 * 1024, {
    onLine(bytes) {
      line++;
      const text = decoded(bytes);
      if (text === '') return;
      const record = parsed(text);
      if (typeof record === 'string') return complain(record);
      try {
        output += answer(record, line);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        complain(error.message);
      }
    },
    onLongLine() {
      line++;
      complain(`It is longer than the limit of ${LONGEST_LINE_MIB} MiB.`);
    },
  });

  const onDamage = (): void => complain('The compressed data is damaged after this line.');
  for await (const chunk of textChunks(input, CHUNK_BYTES, { onBytes() {}, onDamage })) {
    splitter.write(chunk);
    await write(output);
    output = '';
  }
  splitter.end();
  await write(output);
}

/** Trimming also takes off a byte order mark, which joined files have on any line. */
function decoded(line: string): string {
  const bytes = Buffer.from(line, 'latin1');
  return (isUtf8(bytes) ? bytes.toString() : new TextDecoder('windows-1252').decode(bytes)).trim();
}

/** The line's object, or what is wrong with it. The parser's own message would quote the line, secrets and all. */
function parsed(text: string): Record<string, unknown> | string {
  try {
    const value: unknown = JSON.parse(text);
    if (isRecord(value)) return value;
    return `Expected an object, not ${quoted(value)}. Write one object a line; jq -c '.[]' does that for a list.`;
  } catch {
    if (text.startsWith('```')) return 'This is a Markdown code fence. Remove it.';
    if (/^(?:#|\/[/*])/.test(text)) return 'JSON has no comments. Remove this one.';
    if (text === '[') return "A list begins here. Write one object a line; jq -c '.[]' does that for a list.";
    return 'It is not valid JSON. Write one whole object a line, with no comma after it.';
  }
}
