const MOST_LABELS = 2000;

/** A set of labels that claims to hold every label once it is full, or has been given one that is not known. */
class Labels {
  readonly #keys = new Set<string>();
  #holdsAll = false;

  get any(): boolean {
    return this.#holdsAll || this.#keys.size > 0;
  }

  add(label: string | undefined): void {
    if (label === undefined || this.#keys.size >= MOST_LABELS) this.#holdsAll = true;
    else this.#keys.add(keyOf(label));
  }

  mayHold(label: string): boolean {
    return this.#holdsAll || this.#keys.has(keyOf(label));
  }
}

// Coarser than any renderer's matching, so labels that match there also match here.
function keyOf(label: string): string {
  return label
    .toLowerCase()
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** An image and its definition come in either order, and the first is gone by then. So the second one gives way. */
export class References {
  readonly usedByImages = new Labels();
  readonly definedOffList = new Labels();
}
