const PLAIN_WORD = /^[("“]?\p{L}[\p{L}\p{M}'’]*[,.:!?)"”]{0,2}$/u;
// Scripts that are written without spaces.
const UNSPACED_SENTENCE = /[\u0e00-\u0e7f\u3040-\u30ff\u4e00-\u9fff]{4}/;
// Common in sentences, and not in command lines.
const FUNCTION_WORD =
  /^(?:the|is|are|was|to|of|how|why|what|when|with|from|and|but|not|my|you|i|it|this|that|use|run|try|vs)$/i;
const DOCUMENT = /```|^#!\/|<\/(?:p|div|li|td|pre|code|span|a|b|i|em|strong|h\d)>/;
const SENTENCE_WORDS = 5;

/** Whether text reads as something that a person wrote for another: sentences, Markdown or rich text. */
export function isProse(text: string): boolean {
  if (UNSPACED_SENTENCE.test(text) || DOCUMENT.test(text)) return true;
  let run = 0;
  let hasFunctionWord = false;
  for (const [word] of text.matchAll(/\S+/g)) {
    if (word.length > 32 || !PLAIN_WORD.test(word)) {
      run = 0;
      hasFunctionWord = false;
      continue;
    }
    hasFunctionWord ||= FUNCTION_WORD.test(word);
    if (++run >= (hasFunctionWord ? 2 : SENTENCE_WORDS)) return true;
  }
  return false;
}
