/** Copies a string that will be kept. V8 keeps the whole parent of a slice alive, be it a header or a file chunk. */
export function detach(text: string): string {
  return text.length < 13 ? text : Buffer.from(text, 'utf16le').toString('utf16le');
}
