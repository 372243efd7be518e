import { useMemo, useState } from 'react';
import { counted } from '../../lib/format.ts';
import { Empty, Text } from '../../ui/index.ts';
import { editsBetween, linesOf } from './lines.ts';

interface Texts {
  readonly before: string;
  readonly after: string;
}

interface Row {
  readonly kind: 'same' | 'added' | 'removed';
  readonly text: string;
  readonly old?: number;
  readonly next?: number;
}

const CONTEXT = 3;
const SIGNS = { same: ' ', added: '+', removed: '−' };
const TAGS = { same: 'span', added: 'ins', removed: 'del' } as const;

function rowsOf({ before, after }: Texts): Row[] {
  const lines = linesOf(before);
  const rows: Row[] = [];
  let [old, next] = [0, 0];
  const keep = (upTo: number): void => {
    for (const text of lines.slice(old, upTo)) rows.push({ kind: 'same', text, old: ++old, next: ++next });
  };
  for (const edit of editsBetween(before, after)) {
    keep(edit.start);
    for (const text of lines.slice(old, edit.end)) rows.push({ kind: 'removed', text, old: ++old });
    for (const text of edit.lines) rows.push({ kind: 'added', text, next: ++next });
  }
  keep(lines.length);
  return rows;
}

export function DiffSize({ before, after }: Texts) {
  const edits = useMemo(() => editsBetween(before, after), [before, after]);
  return (
    <span className="diff-size">
      <ins>+{edits.reduce((sum, { lines }) => sum + lines.length, 0)}</ins>{' '}
      <del>−{edits.reduce((sum, { start, end }) => sum + end - start, 0)}</del>
    </span>
  );
}

export function Diff({ before, after }: Texts) {
  const rows = useMemo(() => rowsOf({ before, after }), [before, after]);
  const [isWhole, setWhole] = useState(false);
  const isChange = ({ kind }: Row): boolean => kind !== 'same';
  if (!rows.some(isChange)) return <Empty icon="check" title="No line differs" />;
  const shown = rows.map((_, at) => isWhole || rows.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).some(isChange));
  return (
    <div className="diff">
      {rows.map(({ kind, text, old, next }, at) => {
        const Tag = TAGS[kind];
        if (shown[at])
          return (
            <Tag key={`${old} ${next}`} className="diff-line">
              <span aria-hidden="true">{old}</span>
              <span aria-hidden="true">{next}</span>
              <span>{SIGNS[kind]}</span>
              <Text limit={Number.POSITIVE_INFINITY}>{text}</Text>
            </Tag>
          );
        if (shown[at - 1] === false) return null;
        const end = shown.indexOf(true, at);
        return (
          <button key={`${old} ${next}`} type="button" className="link diff-gap" onClick={() => setWhole(true)}>
            {counted((end < 0 ? rows.length : end) - at, 'unchanged line')}
          </button>
        );
      })}
    </div>
  );
}
