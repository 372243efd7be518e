import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

const TYPES = { 1: 'A', 12: 'PTR', 28: 'AAAA' };
const [SERVER_FAILURE, NO_SUCH_NAME] = [2, 3];

const short = (value) => [value >> 8, value & 255];
const DATA = {
  A: (address) => address.split('.').map(Number),
  AAAA: (address) => address.split(':').flatMap((group) => short(Number.parseInt(group, 16))),
  PTR: (name) => [...name.split('.').flatMap((label) => [label.length, ...Buffer.from(label)]), 0],
};

/**
 * A DNS server on loopback. `zone` maps a question such as `A host.example` to its records, to `fail` or to `silence`.
 * IPv6 addresses are written with all eight groups.
 */
export async function serveDns(zone) {
  const socket = createSocket('udp4');
  const asked = [];
  socket.on('message', (query, { port, address }) => {
    const labels = [];
    let at = 12;
    for (; query[at] > 0; at += query[at] + 1) labels.push(query.toString('latin1', at + 1, at + 1 + query[at]));
    const code = query.readUInt16BE(at + 1);
    const question = `${TYPES[code]} ${labels.join('.').toLowerCase()}`;
    asked.push(question);
    const found = zone[question];
    if (found === 'silence') return;
    const records = Array.isArray(found) ? found.map(DATA[TYPES[code]]) : [];
    const outcome = found === 'fail' ? SERVER_FAILURE : found ? 0 : NO_SUCH_NAME;
    const header = [query[0], query[1], 0x81, 0x80 | outcome, 0, 1, ...short(records.length), 0, 0, 0, 0];
    // Each record points back at the question's name, and lives for a minute.
    const answers = records.flatMap((data) => [
      0xc0,
      12,
      ...short(code),
      0,
      1,
      0,
      0,
      0,
      60,
      ...short(data.length),
      ...data,
    ]);
    socket.send(Buffer.from([...header, ...query.subarray(12, at + 5), ...answers]), port, address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  return { resolvers: [`127.0.0.1:${socket.address().port}`], asked };
}
