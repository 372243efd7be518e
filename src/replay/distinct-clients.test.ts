import fc from 'fast-check';
import { expect, it } from 'vitest';
import { clientOf, formatAddress, fromIPv4, readAddress } from '../core/address.ts';
import { DistinctClients } from './distinct-clients.ts';

const group = fc.constantFrom('0', '1', '8000', 'ffff');
const crowded = fc.oneof(
  fc.array(fc.constantFrom(0, 1, 128, 255), { minLength: 4, maxLength: 4 }).map((bytes) => bytes.join('.')),
  fc.array(group, { minLength: 8, maxLength: 8 }).map((groups) => groups.join(':')),
  fc.constantFrom('0.0.0.0', '::', '::1', '::ffff:0.0.0.0', '::ffff:0.0.0.1', '0:0:0:1::'),
);

it('agrees with a Set of clients', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(crowded, fc.ipV4(), fc.ipV6()), { size: 'large' }), (texts) => {
      const clients = new DistinctClients();
      const seen = new Set();
      for (const address of texts.map((text) => readAddress(text))) {
        const client = formatAddress(clientOf(address));
        expect(clients.add(address), client).toBe(!seen.has(client));
        seen.add(client);
      }
      expect(clients.size).toBe(seen.size);
    }),
    { numRuns: 50 },
  );
});

it('forgets nobody as it grows', () => {
  const addresses = Array.from({ length: 30_000 }, (_, index) => [
    fromIPv4(Math.imul(index, 0x10001)),
    readAddress(`fe00:db8:${index.toString(16)}:8000::1`),
  ]).flat();
  const clients = new DistinctClients();
  expect(addresses.filter((address) => !clients.add(address))).toEqual([]);
  expect(addresses.filter((address) => clients.add(address))).toEqual([]);
  expect(clients.size).toBe(60_000);
});
