/** A trie over UTF-16 units in one open hash table: a Map for each of its many nodes would take megabytes. */
export class Trie {
  readonly #parents: Int32Array;
  readonly #codes: Uint16Array;
  readonly #children: Int32Array;
  readonly #shift: number;
  /** The number of nodes. The root is node 0. */
  size = 1;

  constructor(mostNodes: number) {
    const bits = Math.ceil(Math.log2(mostNodes + 2));
    this.#parents = new Int32Array(2 ** bits);
    this.#codes = new Uint16Array(2 ** bits);
    this.#children = new Int32Array(2 ** bits);
    this.#shift = 32 - bits;
  }

  #slotOf(node: number, code: number): number {
    let slot = Math.imul(Math.imul(node, 0x1_0001) + code, 0x9e37_79b1) >>> this.#shift;
    while (this.#children[slot] !== 0 && (this.#parents[slot] !== node || this.#codes[slot] !== code))
      slot = (slot + 1) & (this.#children.length - 1);
    return slot;
  }

  /** 0 if there is none. */
  child(node: number, code: number): number {
    return this.#children[this.#slotOf(node, code)] as number;
  }

  grow(node: number, code: number): number {
    const slot = this.#slotOf(node, code);
    this.#parents[slot] = node;
    this.#codes[slot] = code;
    this.#children[slot] ||= this.size++;
    return this.#children[slot] as number;
  }
}
