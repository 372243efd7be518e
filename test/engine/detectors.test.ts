import { expect, it, vi } from 'vitest';
import { openWard } from '../support/ward.ts';

const links = ({ context, options }) => (context.links > (options.max ?? 3) ? { points: 15 } : undefined);
const shouting = async () => [{ points: 1 }, { type: 'caps', points: 2 }];
const typesOf = async (ward) =>
  (await ward.explain('user:1')).signals.map(({ detector, type }) => `${detector}/${type}`);

it('detectors give nothing, one signal or several, reported as one batch', async () => {
  const { ward } = await openWard({ detectors: { links, shouting } });
  expect((await ward.detect('user:1', { context: { links: 4 } })).score).toBe(18);
  expect(await typesOf(ward)).toEqual(['links/links', 'shouting/caps', 'shouting/shouting']);
});

it('with no signal, nothing is written', async () => {
  const { ward } = await openWard({ detectors: { links } });
  expect(await ward.detect('user:1', { context: { links: 0 } })).toMatchObject({ score: 0, evaluatedAt: null });
});

it('the policy gives each its track, options and mode', async () => {
  const off = vi.fn();
  const detectors = { few_links: { use: 'links', options: { max: 0 } }, off: { mode: 'off' } };
  const { ward } = await openWard({ detectors: { links, off }, policy: { tracks: { chat: { detectors } } } });
  expect((await ward.detect('user:1', { context: { links: 1 }, track: 'chat' })).score).toBe(15);
  expect((await ward.detect('user:1', { context: { links: 9 } })).score).toBe(0);
  expect(off).not.toHaveBeenCalled();
});

it('a call can pick one, skip some or bring its own, for that call alone', async () => {
  const { ward } = await openWard({ detectors: { links, shouting } });
  const context = { links: 9 };
  expect((await ward.detect('user:1', { context, only: 'links' })).score).toBe(15);
  expect(
    (await ward.detect('user:2', { context, skip: ['links'], extra: { once: () => ({ points: 5 }) } })).score,
  ).toBe(8);
  expect((await ward.detect('user:3', { context })).score).toBe(18);
});

it('a misspelt name is an error, not a quiet pass', async () => {
  const { ward } = await openWard({ detectors: { links } });
  await expect(ward.detect('user:1', { only: 'link' })).rejects.toThrow('Did you mean "links"?');
  await expect(ward.detect('user:1', { skip: ['link'] })).rejects.toMatchObject({ field: 'skip' });
});

it('one can be added and removed while running', async () => {
  const { ward } = await openWard();
  const remove = ward.addDetector('shouting', shouting);
  expect((await ward.detect('user:1')).score).toBe(3);
  remove();
  expect((await ward.detect('user:1')).score).toBe(3);
});

it('one that throws or gives nonsense costs only its own signals', async () => {
  const broken = () => Promise.reject(new Error('no database'));
  const { ward, warnings } = await openWard({
    detectors: { broken, nonsense: () => ({ points: Number.NaN }), shouting },
  });
  expect((await ward.detect('user:1')).score).toBe(3);
  expect(warnings.map(({ message }) => message).sort()).toEqual([
    'The detector broken failed: no database',
    expect.stringMatching(/^The detector nonsense failed: points: /),
  ]);
});

it.each([true, 25, 'spam'])('one that gives %j instead of a signal scores nothing', async (result) => {
  const { ward, warnings } = await openWard({ detectors: { loose: () => result } });
  expect((await ward.detect('user:1')).score).toBe(0);
  expect(warnings).toMatchObject([{ code: 'detector_failed', message: expect.stringContaining('expected an object') }]);
});

it('gaps in a list of signals are left out', async () => {
  const { ward } = await openWard({ detectors: { some: () => [undefined, { points: 3 }, null, false] } });
  expect((await ward.detect('user:1')).score).toBe(3);
});
