import './editor.css';
import { type KeyboardEvent, memo, type Ref } from 'react';
import { classes } from '../../lib/format.ts';
import { spelled } from '../../ui/index.ts';
import type { Problem } from './types.ts';
import { indentAfter, tokensOf } from './yaml-lines.ts';

const Line = memo(({ text, problem }: { readonly text: string; readonly problem: string | undefined }) => (
  <div className={classes('editor-line', problem && 'faulty')}>
    {tokensOf(text).map(([kind, part], place) => (
      // biome-ignore lint/suspicious/noArrayIndexKey: the parts of a line have only their place.
      <span key={place} className={`yaml-${kind}`}>
        {part}
      </span>
    ))}
    {problem && <span className="editor-problem">{spelled(problem)}</span>}
  </div>
));

/** Tab is left alone, so that the keyboard can always leave. */
function keepIndent(event: KeyboardEvent<HTMLTextAreaElement>): void {
  const { value, selectionStart, readOnly } = event.currentTarget;
  if (event.key !== 'Enter' || event.nativeEvent.isComposing || readOnly) return;
  const indent = indentAfter(value, selectionStart);
  // No newer call puts text into a field and keeps its undo history.
  if (indent && document.execCommand('insertText', false, `\n${indent}`)) event.preventDefault();
}

interface EditorProps {
  readonly ref: Ref<HTMLTextAreaElement>;
  readonly text: string;
  readonly problems: readonly Problem[];
  readonly readOnly: boolean;
  /** The id of what lists the problems in full. */
  readonly describedBy: string;
  onChange(text: string): void;
  onCaret(offset: number): void;
}

/** A plain text area, see-through, over a coloured copy of its lines. Both wrap alike, so nothing has to scroll. */
export function Editor({ ref, text, problems, readOnly, describedBy, onChange, onCaret }: EditorProps) {
  const byLine = new Map(problems.toReversed().map(({ line, message }) => [line, message]));
  return (
    <div className="editor">
      <div aria-hidden="true">
        {text.split(/\r\n?|\n/).map((line, place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a line is known by its number.
          <Line key={place} text={line} problem={byLine.get(place + 1)} />
        ))}
      </div>
      <textarea
        ref={ref}
        aria-label="Policy, as YAML"
        aria-invalid={problems.length > 0 || undefined}
        aria-describedby={describedBy}
        autoCapitalize="none"
        autoCorrect="off"
        spellCheck={false}
        readOnly={readOnly}
        value={text}
        onChange={({ target }) => onChange(target.value)}
        onSelect={({ currentTarget }) => onCaret(currentTarget.selectionStart)}
        onKeyDown={keepIndent}
      />
    </div>
  );
}
