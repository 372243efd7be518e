import { isDeepStrictEqual } from 'node:util';
import { type Document, isAlias, isMap, isScalar, type Node, parseDocument, visit, type YAMLMap } from 'yaml';
import { InputError } from '../../core/errors.ts';
import { isRecord } from '../../core/input.ts';
import { readPolicyText } from '../../engine/policy/read-file.ts';
import { asWritten } from './as-written.ts';

/** A new value for a setting. Undefined removes it. */
export type Edit = readonly [path: readonly string[], value: unknown];

const OPTIONS = { merge: true, logLevel: 'error' } as const;

export const valueAt = (document: unknown, path: readonly string[]): unknown =>
  path.reduce((value, key) => (isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined), document);

const pairNamed = ({ items }: YAMLMap, name: string) =>
  items.find(({ key }) => String(isScalar(key) ? key.value : key) === name);

/** Gives each alias of a node a copy of it, so that a change to the node changes nothing else. */
function detach(document: Document, node: Node): void {
  if (!node.anchor) return;
  visit(document, {
    Alias(_key, alias) {
      if (alias.resolve(document) !== node) return undefined;
      return Object.assign(document.createNode(node.toJS(document)), { comment: alias.comment });
    },
  });
  node.anchor = undefined;
}

function edit(document: Document, [path, value]: Edit): void {
  const values: unknown = document.toJS();
  if (value === undefined && valueAt(values, path) === undefined) return;
  if (values === null) {
    const { comment, commentBefore = comment } = document.contents ?? {};
    document.contents = Object.assign(document.createNode({}), { commentBefore });
  }
  let map: unknown = document.contents;
  for (const [depth, name] of path.entries()) {
    if (!isMap(map)) throw new InputError('text', `${path.slice(0, depth).join('.') || 'It'} is not a section.`);
    detach(document, map);
    if (map.items.length === 0) map.flow = false;
    const own = pairNamed(map, name);
    if (own && !isAlias(own.value)) detach(document, own.value as Node);
    const isLast = depth === path.length - 1;
    if (isLast && value === undefined) return void map.delete(own?.key);
    // What comes by an alias or a merge is written out, since only here is it to change.
    const next = isLast ? value : (valueAt(values, path.slice(0, depth + 1)) ?? {});
    const old = own?.value as Node | undefined;
    if (isLast || !old || isAlias(old) || (isScalar(old) && old.value === null)) {
      const node = Object.assign(document.createNode(next), {
        comment: old?.comment,
        commentBefore: old?.commentBefore,
      });
      if (own) own.value = node;
      else map.add(document.createPair(name, node));
    }
    map = pairNamed(map, name)?.value;
  }
}

/** Where one plain word replaces another, not even the spacing has to change. */
function spliced(text: string, document: Document, [path, value]: Edit): string | undefined {
  const nodes = path.map((_, depth) => document.getIn(path.slice(0, depth + 1), true) as Node | undefined);
  const node = nodes.at(-1);
  if (!isScalar(node) || !node.range || typeof node.value !== 'string' || nodes.some((each) => each?.anchor))
    return undefined;
  if (typeof value !== 'string' || !/^(?:enforce|monitor|off)$/.test(value) || /^BLOCK/.test(node.type ?? ''))
    return undefined;
  return text.slice(0, node.range[0]) + (node.type === 'PLAIN' ? value : `"${value}"`) + text.slice(node.range[1]);
}

function meansTheSame(text: string, document: Document): boolean {
  const read = parseDocument(text, OPTIONS);
  try {
    return read.errors.length === 0 && isDeepStrictEqual(read.toJS(), document.toJS());
  } catch {
    // An alias has lost its anchor.
    return false;
  }
}

/** Changes settings in a policy's text. It keeps the comments, and the other lines as they are. */
export function editText(text: string, edits: readonly Edit[]): string {
  readPolicyText(text);
  const document = parseDocument(text, OPTIONS);
  const [only] = edits.length === 1 ? edits : [];
  const quick = only && spliced(text, document, only);
  if (quick !== undefined) return quick;
  const indent = /^( +)[^\s#-]/m.exec(text)?.[1]?.length ?? 2;
  const style = { lineWidth: 0, indent, flowCollectionPadding: /[[{] /.test(text) };
  const before = document.toString(style);
  for (const each of edits) edit(document, each);
  const after = document.toString(style);
  const kept = asWritten(text, before, after);
  return kept !== undefined && meansTheSame(kept, document) ? kept : after;
}
