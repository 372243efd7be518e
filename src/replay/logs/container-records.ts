import { jsonObjectOf } from './fields/json.ts';

const CRI_RECORD = /^\d{4}-\d\d-\d\dT\S+ (stdout|stderr) ([FP])(?: |$)/;

/** Unwraps the records of Docker's json-file driver and of Kubernetes, which both split long lines into parts. */
export class ContainerRecords {
  readonly #maxLineBytes: number;
  readonly #unfinished = { stdout: '', stderr: '' };

  constructor(maxLineBytes: number) {
    this.#maxLineBytes = maxLineBytes;
  }

  /** The line that the container wrote, or undefined while more of it is to come. Other lines pass through. */
  unwrap(line: string): string | undefined {
    if (line.startsWith('{"log":')) {
      const record = jsonObjectOf(line);
      if (typeof record?.log !== 'string') return line;
      const isLast = record.log.endsWith('\n') || record.stream === undefined;
      return this.#join(record.stream, isLast ? record.log.trimEnd() : record.log, isLast);
    }
    const cri = line[10] === 'T' ? CRI_RECORD.exec(line) : null;
    return cri ? this.#join(cri[1], line.slice(cri[0].length), cri[2] === 'F') : line;
  }

  #join(streamName: unknown, part: string, isLast: boolean): string | undefined {
    const stream = streamName === 'stderr' ? 'stderr' : 'stdout';
    const earlier = this.#unfinished[stream];
    const line = earlier.length > this.#maxLineBytes ? earlier : earlier + part;
    this.#unfinished[stream] = isLast ? '' : line;
    return isLast ? line : undefined;
  }
}
