/** Each field's names, best first. Where a row has two of them, the worse is one of its other values. */
const NAMES = {
  time: ['time', 'at', 'timestamp', 'datetime', 'occurredat', 'createdat', 'ts', 'when'],
  date: ['date'],
  id: ['id', 'eventid'],
  event: ['event', 'eventname'],
  payload: ['payload'],
  subject: ['subject'],
  type: ['type'],
  points: ['points'],
  severity: ['severity'],
  decay: ['decay'],
  reason: ['reason'],
  detector: ['detector'],
  track: ['track'],
  atMost: ['atmost'],
  evidence: ['evidence'],
} as const;

export type Field = keyof typeof NAMES;
export type Values = Record<string, unknown>;
/** The name that a row has for each field. */
export type Naming = Partial<Record<Field, string>>;

const FIELD_BY_NAME = new Map(
  Object.entries(NAMES).flatMap(([field, names]) =>
    names.map((name, rank): [string, { field: Field; rank: number }] => [name, { field: field as Field, rank }]),
  ),
);

export const plainName = (name: string): string => name.toLowerCase().replace(/[\s_*:-]/g, '');

function findNaming(names: readonly string[]): Naming {
  const known = names.flatMap((name) => {
    const found = FIELD_BY_NAME.get(plainName(name));
    return found ? [{ ...found, name }] : [];
  });
  return Object.fromEntries(known.sort((a, b) => b.rank - a.rank).map(({ field, name }) => [field, name]));
}

let last = { key: '', naming: {} };

/** Most rows have the names of the row before. */
export function namingOf(names: readonly string[]): Naming {
  const key = JSON.stringify(names);
  if (key !== last.key) last = { key, naming: findNaming(names) };
  return last.naming;
}

export const isBlank = (value: unknown): boolean => value === undefined || value === null || value === '';

export function fieldIn(values: Values, naming: Naming, field: Field): unknown {
  const name = naming[field];
  const given = name === undefined ? undefined : values[name];
  const value = typeof given === 'string' ? given.trim() : given;
  return isBlank(value) ? undefined : value;
}

/** Whether a row has its day in one column and its time of day in another. */
export function hasSplitTime(values: Values, naming: Naming): boolean {
  const time = fieldIn(values, naming, 'time');
  const isClock = typeof time === 'string' && /^\d{1,2}:\d\d/.test(time);
  return fieldIn(values, naming, 'date') !== undefined && (time === undefined || isClock);
}

export function timeIn(values: Values, naming: Naming): unknown {
  const time = fieldIn(values, naming, 'time');
  if (!hasSplitTime(values, naming)) return time;
  const date = fieldIn(values, naming, 'date');
  return time === undefined ? date : `${date} ${time}`;
}
