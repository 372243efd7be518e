import { WardlineError } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import type { Reader, Store, Transaction } from '../../store/contract.ts';
import type { PolicyVersion } from '../features/policies-api.ts';
import { VERSIONS, type VersionRow } from './tables.ts';

const MOST_CHANGES_NAMED = 50;

/** What a store has until its first version. */
export const DEFAULTS: VersionRow = {
  version: 0,
  at: 0,
  actor: '',
  note: null,
  source: 'edit',
  file: null,
  folder: null,
  restores: null,
  yaml: '# Whatever is not set here comes from the preset.\npreset: balanced\n',
  document: '{"preset":"balanced"}',
  confined: '[]',
  changed: '[]',
};

export const isEditable = ({ source }: VersionRow): boolean => source === 'edit';

export async function versionsBelow(reader: Reader, before: number | undefined, limit: number): Promise<VersionRow[]> {
  const where = before === undefined ? {} : { version: { lt: before } };
  return reader.find(VERSIONS, { where, orderBy: ['version'], descending: true, limit });
}

export async function newestVersion(reader: Reader): Promise<VersionRow> {
  return (await versionsBelow(reader, undefined, 1))[0] ?? DEFAULTS;
}

export async function versionNumbered(reader: Reader, version: number): Promise<VersionRow> {
  const [row] = version === 0 ? [DEFAULTS] : await reader.find(VERSIONS, { where: { version } });
  if (row) return row;
  throw new WardlineError('not_found', `There is no version ${version} of the policy.`, { field: 'version' });
}

type Described = Pick<VersionRow, keyof PolicyVersion>;

export function describeVersion({
  version,
  at,
  actor,
  note,
  source,
  file,
  restores,
  changed,
}: Described): PolicyVersion {
  const made = version === 0 ? { at: null, actor: null } : { at, actor };
  return { version, ...made, note, source: source as 'edit', file, restores, changed: JSON.parse(changed) };
}

export async function historyOf(store: Store, before: number | undefined, limit: number): Promise<PolicyVersion[]> {
  const rows = await store.scan(VERSIONS, ['version', 'at', 'actor', 'note', 'source', 'file', 'restores', 'changed'], {
    where: before === undefined ? {} : { version: { lt: before } },
    orderBy: ['version'],
    descending: true,
    limit,
  });
  return rows.map(([version, at, actor, note, source, file, restores, changed]) =>
    describeVersion({ version, at, actor, note, source, file, restores, changed }),
  );
}

function* differences(before: unknown, after: unknown, path: readonly string[] = []): Generator<string> {
  const [old, next] = [before ?? {}, after ?? {}];
  if (isRecord(old) && isRecord(next) && Object.keys({ ...old, ...next }).length > 0) {
    const [olds, nexts] = [new Map(Object.entries(old)), new Map(Object.entries(next))];
    for (const key of new Set([...nexts.keys(), ...olds.keys()]))
      yield* differences(olds.get(key), nexts.get(key), [...path, key]);
  } else if (JSON.stringify(before) !== JSON.stringify(after)) yield path.join('.');
}

/** Call it with the versions locked. */
export async function appendVersion(
  transaction: Transaction,
  newest: VersionRow,
  next: Omit<VersionRow, 'version' | 'changed'>,
): Promise<VersionRow> {
  const changed = [...differences(JSON.parse(newest.document), JSON.parse(next.document))];
  const row = { ...next, version: newest.version + 1, changed: JSON.stringify(changed.slice(0, MOST_CHANGES_NAMED)) };
  await transaction.insert(VERSIONS, [row]);
  return row;
}

export function withNewest<Result>(
  store: Store,
  work: (transaction: Transaction, newest: VersionRow) => Promise<Result>,
): Promise<Result> {
  return store.transaction(async (transaction) => {
    await transaction.lock([VERSIONS.name]);
    return work(transaction, await newestVersion(transaction));
  });
}
