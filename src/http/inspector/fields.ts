import type { Candidates } from './candidates.ts';
import type { Field, FieldKind } from './rule.ts';

export const FIELD_KINDS = ['path', 'query', 'user-agent', 'header', 'cookie', 'body', 'upload'] as const;

/** Where the readers put what they make of a request. */
export interface FieldSink {
  readonly candidates: Readonly<Record<FieldKind, Candidates>>;
  /** Says whether the field passed every rule. A `hearsay` field repeats what somebody else wrote. */
  add(field: Field, hearsay?: boolean): boolean;
  /** Names a part that was not read, or not to its end. */
  skip(part: string): void;
}

const ORDINARY_NAME = /^(?!__)[\w-]*$/;
const LONGEST_NAME = 200;

/** A name that is not ordinary is judged as a text of its own. */
export function isOrdinaryName(name: string): boolean {
  return ORDINARY_NAME.test(name);
}

/** Only the end of a long path is kept, or every value under one long key would cost that key's length. */
export function nameUnder(parent: string, key: string): string {
  const name = parent === '' ? key : `${parent}.${key}`;
  return name.length > LONGEST_NAME ? `…${name.slice(-LONGEST_NAME)}` : name;
}

export function addText(sink: FieldSink, kind: FieldKind, name: string, text: string): void {
  if (text !== '') sink.add({ kind, name, raw: text, text });
}

/** Judges a key of a document if it is unusual, and returns the name of its value. */
export function addKey(sink: FieldSink, parent: string, key: string): string {
  // Each of these two keys is ordinary alone, and together they reach every object.
  const text = key === 'prototype' && parent.endsWith('constructor') ? 'constructor.prototype' : key;
  if (!isOrdinaryName(text)) sink.add({ kind: 'body', name: '', raw: text, text, under: parent });
  return nameUnder(parent, key);
}

export function placeOf({ kind, name }: Pick<Field, 'kind' | 'name'>): string {
  if (kind === 'user-agent') return 'header:user-agent';
  return name === '' ? kind : `${kind}:${name}`;
}
