import { quoted } from '../../../../text/printable.ts';
import { isEscaped } from '../../fields/escapes.ts';
import { badFormat, type Field, type Template } from './template.ts';

interface Step {
  field: Field;
  /** The literal text that follows the field. */
  until: string;
}

const TO_SPACE = /\S*/y;
const TO_END = /.*/sy;

/** Cuts a line into a template's fields in one pass. It never backtracks, so no line can make it slow. */
export class TemplateMatcher {
  readonly fields: readonly Field[];
  /** Whether nothing marks the end of the last field. */
  readonly endsOpen: boolean;
  #start = '';
  readonly #steps: Step[] = [];

  constructor(template: Template) {
    for (const piece of template) this.#add(piece);
    const last = this.#steps.at(-1);
    this.endsOpen = last?.until === '';
    if (last?.until === '' && !last.field.shape) {
      const mayHoldSpaces = last.field.spaces || /^(?:header|time)/.test(last.field.column?.role ?? '');
      last.field = { ...last.field, shape: mayHoldSpaces ? TO_END : TO_SPACE };
    }
    this.fields = this.#steps.map(({ field }) => field);
  }

  /** The value of each field, still escaped. Text after the template's end is ignored. */
  match(line: string): string[] | undefined {
    if (!line.startsWith(this.#start)) return undefined;
    const values: string[] = [];
    let position = this.#start.length;
    for (const { field, until } of this.#steps) {
      const end = field.shape ? endOfShape(line, position, field.shape) : endBefore(line, position, until, field);
      if (end < 0 || !line.startsWith(until, end)) return undefined;
      values.push(line.slice(position, end));
      position = end + until.length;
    }
    return values;
  }

  #add(piece: string | Field): void {
    const previous = this.#steps.at(-1);
    if (typeof piece === 'string') {
      if (previous) previous.until += piece;
      else this.#start += piece;
      return;
    }
    if (previous?.until === '' && !previous.field.shape) {
      const { source, column, shapeWhenJoined } = previous.field;
      // Two fields that are both ignored need no boundary.
      if (!shapeWhenJoined && !column && !piece.column && !piece.timePart) return;
      if (!shapeWhenJoined) {
        const problem = `nothing separates ${quoted(source)} from ${quoted(piece.source)}.`;
        throw badFormat(problem, 'Write the pair as one field.');
      }
      previous.field = { ...previous.field, shape: shapeWhenJoined };
    }
    this.#steps.push({ field: piece, until: '' });
  }
}

function endOfShape(line: string, from: number, shape: RegExp): number {
  shape.lastIndex = from;
  return shape.test(line) ? shape.lastIndex : -1;
}

function endBefore(line: string, from: number, until: string, { spaces = 0, column }: Field): number {
  let end = line.indexOf(until, from);
  if (until === ' ') {
    const isAbsent = end === from + 1 && line[from] === '-';
    for (let passed = 0; !isAbsent && passed < spaces && end >= 0; passed++) end = line.indexOf(' ', end + 1);
    // Forwarded-for and upstream fields are lists: "a, b".
    const mayBeList = !column || column.role === 'header:x-forwarded-for';
    while (mayBeList && end >= 0 && line[end - 1] === ',') end = line.indexOf(' ', end + 1);
  }
  while (until[0] === '"' && end >= 0 && isEscaped(line, end)) end = line.indexOf(until, end + 1);
  return end;
}
