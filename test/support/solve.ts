import { createHash } from 'node:crypto';

export const NAVIGATION = { accept: 'text/html,*/*;q=0.8', 'sec-fetch-mode': 'navigate', 'sec-fetch-dest': 'document' };
/** Makes puzzles that a test solves in a moment. */
export const EASY = { http: { challenge: { work: 256 } } };

const dataOf = (html, name) => new RegExp(`data-${name}="([^"]*)"`).exec(html)?.[1];

/** The expected number of hashes for the puzzle on a page. */
export const workOf = (html) => Math.round((2 ** 32 * dataOf(html, 'count')) / dataOf(html, 'target'));

/** Does what the page's script does, and gives the headers that hand in its answer. */
export function answerTo(html) {
  const message = Buffer.concat([Buffer.from(dataOf(html, 'seed'), 'hex'), Buffer.alloc(4)]);
  const [count, target] = [Number(dataOf(html, 'count')), Number(dataOf(html, 'target'))];
  const found = [];
  for (let number = 0; found.length < count; number++) {
    message.writeUInt32BE(number, 32);
    if (createHash('sha256').update(message).digest().readUInt32BE(0) < target) found.push(number);
  }
  return { 'wardline-answer': `${dataOf(html, 'puzzle')} ${found.join()}` };
}

/** Takes a stopped client through the challenge, and gives its Cookie header. */
export async function earnPass(client, path = '/') {
  const page = await client.send(path, { headers: NAVIGATION });
  const { headers } = await client.send(path, { headers: answerTo(page.text) });
  return { cookie: [headers['set-cookie']].flat()[0].split(';')[0] };
}
