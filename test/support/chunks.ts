import fc from 'fast-check';

/** A text from `texts`, with one way to cut it into chunks. */
export const chunked = (texts) =>
  fc.tuple(texts, fc.array(fc.nat(), { maxLength: 40 })).map(([text, places]) => {
    const cuts = [0, ...places.map((place) => place % (text.length + 1)).sort((a, b) => a - b), text.length];
    return { text, chunks: cuts.slice(1).map((cut, index) => text.slice(cuts[index], cut)) };
  });

export const joinedFrom = (...parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 24 }).map((all) => all.join(''));

export const streamed = (stage, chunks) => chunks.map((chunk) => stage.push(chunk)).join('') + stage.end();
