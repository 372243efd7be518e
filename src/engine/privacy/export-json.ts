import type { SubjectExport } from './export.ts';
import { inSlices } from './pages.ts';

async function* tablesOf(tables: SubjectExport['records']): AsyncGenerator<string> {
  for (const [place, [table, rows]] of Object.entries(tables).entries()) {
    yield `${place > 0 ? ',' : ''}${JSON.stringify(table)}:[`;
    for await (const [slice, start] of inSlices(rows))
      yield `${start > 0 ? ',' : ''}${JSON.stringify(slice).slice(1, -1)}`;
    yield ']';
  }
}

/** What `JSON.stringify` gives, in pieces, so that a large export holds up nothing else. */
export async function* jsonOf({ records, acts, ...rest }: SubjectExport): AsyncGenerator<string> {
  yield `${JSON.stringify(rest).slice(0, -1)},"records":{`;
  yield* tablesOf(records);
  yield '},"acts":{';
  yield* tablesOf(acts);
  yield '}}';
}
