import type { Key, ReactNode } from 'react';
import { classes } from '../lib/format.ts';
import { Loaded, type LoadedProps } from './states.tsx';

export interface Column<Row> {
  readonly title: string;
  cell(row: Row): ReactNode;
  /** On a phone `main` and `status` head the row. `wide` takes the spare room, and `name` is cut if it is long. */
  readonly kind?: 'main' | 'status' | 'wide' | 'name' | 'number' | 'actions';
}

interface TableProps<Row> {
  /** For screen readers. */
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly (Column<NoInfer<Row>> | false)[];
  rowKey(row: Row, index: number): Key;
  isCurrent?(row: Row): boolean;
}

/** Where it has little room, each row becomes a small card of labelled values. */
export function Table<Row>({ label, rows, columns, rowKey, isCurrent }: TableProps<Row>) {
  const shown = columns.filter((column) => column !== false);
  return (
    <div className={classes('table', shown.length > 3 && 'stacks')}>
      <table aria-label={label}>
        <thead>
          <tr>
            {shown.map(({ title, kind }) => (
              <th key={title} scope="col" className={kind}>
                {kind === 'actions' ? <span className="unseen">{title}</span> : title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={rowKey(row, index)} aria-current={isCurrent?.(row) || undefined}>
              {shown.map(({ title, kind, cell }) => (
                <td key={title} className={kind} data-title={title}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A table of what `usePaged` gives, with the states of `Loaded`. */
export function PagedTable<Row>({
  from,
  empty,
  ...table
}: Omit<TableProps<Row>, 'rows'> & Omit<LoadedProps<readonly Row[]>, 'children'>) {
  return <Loaded {...{ from, empty }}>{(rows) => <Table {...table} rows={rows} />}</Loaded>;
}
