import { createWardline } from '../dist/index.js';
import { interleave, ratios, spread } from './support/measure.js';

export const title = 'Streamed output, cleaned and masked, in chunks of 16 characters';

const SMALL = 100_000;
const CHUNK = 16;
const TEXTS = {
  prose: 'Your parcel left our warehouse this morning, and it should be with you before the weekend.\n\n',
  'an answer with code': [
    '## Retrying',
    'Call `retry(job)` at most **3** times, as [the guide](https://example.org/docs/retry) says:',
    '```js\nfor (let i = 0; i < 3 && !done; i++) jobs[i](x);\n```',
    '| Try | Wait |\n|---|---|\n| 1 | 250 ms |\n| 2 | 1.5 s |',
    '- Write to ann.lee@gmail.com or call +44 20 7946 0958.\n\n',
  ].join('\n\n'),
  brackets: '![',
  backticks: '` `` ',
  'open tags': '<a ',
  digits: '4111 ',
  'one word': 'a',
};

export async function* run() {
  const ward = await createWardline({ store: 'memory', background: false });
  const timeOf = async (text, times) => {
    const began = performance.now();
    for (let round = 0; round < times; round++) {
      const stream = await ward.ai.stream();
      for (let at = 0; at < text.length; at += CHUNK) stream.push(text.slice(at, at + CHUNK));
      stream.end();
    }
    return (performance.now() - began) / times;
  };
  for (const [name, unit] of Object.entries(TEXTS)) {
    const [short, long] = [SMALL, 10 * SMALL].map((length) => unit.repeat(length / unit.length));
    const { small, large } = await interleave({ small: () => timeOf(short, 10), large: () => timeOf(long, 1) }, 7);
    const speeds = large.map((milliseconds) => long.length / 1000 / milliseconds);
    yield `${name}: ${spread(speeds, 1)} MB/s; ten times the text takes ${spread(ratios(large, small), 1)} times as long`;
  }
  await ward.close();
}
