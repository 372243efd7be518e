/** What bytes look like inside base64 at each of the three alignments, less the characters shared with a neighbour. */
function base64FormsOf(bytes: string): string[] {
  return [0, 1, 2].map((lead) => {
    const encoded = Buffer.from('\0'.repeat(lead) + bytes, 'latin1').toString('base64');
    return encoded.slice(Math.ceil((lead * 8) / 6), Math.floor(((lead + bytes.length) * 8) / 6));
  });
}

/** Finds the markers without decoding anything. They must be long enough not to occur in random tokens. */
export function inBase64(markers: readonly string[]): { hints: string[]; pattern: RegExp } {
  const forms = [...new Set(markers.flatMap(base64FormsOf))];
  const urlSafe = forms.map((form) => form.replaceAll('+', '-').replaceAll('/', '_'));
  const all = [...new Set([...forms, ...urlSafe])];
  // A prefix is as good a hint, and keeps the matcher's table small.
  const hints = all.map((form) => form.slice(0, 7));
  return { hints, pattern: new RegExp(all.join('|').replaceAll('+', '\\+')) };
}
