import { number } from '../../lib/format.ts';
import { Text } from '../../ui/index.ts';

export type Share = readonly [label: string, count: number, href?: string];

/** What a total is made of, the largest part first. */
export function Shares({ of }: { readonly of: readonly Share[] }) {
  const shown = of.filter(([, count]) => count > 0).toSorted((a, b) => b[1] - a[1]);
  return (
    <ul className="shares">
      {shown.map(([label, count, to]) => (
        <li key={label}>
          {to ? <a href={to}>{label}</a> : <Text line>{label}</Text>} <b>{number(count)}</b>
        </li>
      ))}
    </ul>
  );
}
