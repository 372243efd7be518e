import { Text } from '../../ui/index.ts';

interface MatchProps {
  readonly text: string;
  readonly span: { readonly start: number; readonly end: number } | null;
  /** Characters kept before the match. */
  readonly lead?: number;
}

const WHOLE = Number.POSITIVE_INFINITY;

/** A screened text with its match marked. */
export function Match({ text, span, lead = WHOLE }: MatchProps) {
  const { start, end } = span ?? { start: 0, end: 0 };
  const from = Math.max(0, start - lead);
  return (
    <span className="match">
      {from > 0 && '…'}
      <Text limit={WHOLE}>{text.slice(from, start).toWellFormed()}</Text>
      {span && (
        <mark>
          <Text limit={WHOLE}>{text.slice(start, end)}</Text>
        </mark>
      )}
      <Text limit={WHOLE}>{text.slice(end)}</Text>
    </span>
  );
}
