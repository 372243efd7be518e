export interface Attribute {
  /** In lower case. */
  readonly name: string;
  /** With its entities still in it. Undefined without an equals sign. */
  readonly value: string | undefined;
}

export interface Tag {
  /** In lower case. Empty for the application's own tag, whose attributes a value continues. */
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly start: number;
  readonly end: number;
}

const TAG_START = /<\/?[a-z?!][^\s/><]*/gi;
const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?/y;
const TAG_END = /[\s/]*>?/y;

/** Every tag in a text, read as a browser reads it. A tag that is left open counts: the page will close it. */
export function* tagsOf(text: string): Generator<Tag> {
  for (let at = 0; ; ) {
    TAG_START.lastIndex = at;
    const opening = TAG_START.exec(text);
    if (opening === null) return;
    const name = opening[0].slice(1).toLowerCase();
    at = opening.index + opening[0].length;
    // Whether a comment hides what follows depends on the page, so it hides nothing here.
    if (name.startsWith('!--')) continue;
    const tag = { ...restOfTag(text, at), name, start: opening.index };
    at = tag.end;
    yield tag;
  }
}

/** The attributes from a position inside a tag to that tag's end. */
export function restOfTag(text: string, start: number): Tag {
  const attributes: Attribute[] = [];
  let at = start;
  for (;;) {
    ATTRIBUTE.lastIndex = at;
    const found = ATTRIBUTE.exec(text);
    if (found === null) break;
    attributes.push({ name: (found[1] as string).toLowerCase(), value: found[2] ?? found[3] ?? found[4] });
    at = ATTRIBUTE.lastIndex;
  }
  TAG_END.lastIndex = at;
  TAG_END.test(text);
  return { name: '', attributes, start, end: TAG_END.lastIndex };
}
