import { describe, expect, it } from 'vitest';
import { BOT, IMAGE, openDoor, PERSON, times } from './door.ts';

const coupons = {
  onResponse({ path, count, options }, { status }) {
    if (path !== '/coupons' || status !== 422) return undefined;
    const tries = count('wrong', '10m');
    return tries > (options.max ?? 1) && { points: 15, reason: `${tries} wrong codes`, evidence: { tries } };
  },
};
const oldApp = {
  onRequest: ({ header }) => header('X-App') === 'cracked' && { severity: 'hard', reason: 'a cracked app' },
};
const WRONG = { method: 'POST', status: 422 };
const open = (requestDetectors, settings) =>
  openDoor({ requestDetectors, policy: { http: { requestDetectors: settings } } });

describe('a detector of your own', () => {
  it('counts for each client, with options from the policy, and leads to a verdict', async () => {
    const { from, signalsOf } = await open({ coupons }, { coupons: { options: { max: 3 } } });
    expect(
      from(BOT)
        .sendAll(
          times(9, () => '/%63oupons?a'),
          WRONG,
        )
        .indexOf('challenge'),
    ).toBe(8);
    from(PERSON).sendAll(
      times(3, () => '/coupons'),
      WRONG,
    );
    expect((await signalsOf(BOT))[0]).toMatchObject({
      type: 'coupons',
      points: 15,
      evidence: { tries: 4, method: 'POST' },
    });
    expect(await signalsOf(PERSON)).toEqual([]);
  });

  it.each([
    [{}, ['refuse', 'refuse'], [false]],
    [{ mode: 'monitor' }, ['allow', 'allow'], [true]],
    [{ mode: 'off' }, ['allow', 'allow'], []],
    [{ except: ['/open'] }, ['allow', 'allow'], []],
  ])('with a hard finding and %j gives %j', async (settings, actions, monitored) => {
    const { from, signalsOf } = await open({ old_app: oldApp }, { old_app: settings });
    expect([from(BOT).send('/open', { headers: { 'x-app': 'cracked' } }), from(BOT).send()]).toEqual(actions);
    expect((await signalsOf(BOT)).map((signal) => signal.monitored)).toEqual(monitored);
  });

  it('cannot get a lured browser banned', async () => {
    const lure = { onRequest: ({ path }) => path === '/lure' && { severity: 'hard', reason: 'the lure' } };
    const { from } = await open({ lure });
    expect(from(PERSON, IMAGE).sendAll(['/lure', '/'])).toEqual(['refuse', 'allow']);
  });

  it('follows a change of policy', async () => {
    const { from, ward } = await open({ old_app: oldApp }, { old_app: { mode: 'off' } });
    await ward.setPolicy({});
    expect(from(BOT, { 'x-app': 'cracked' }).send()).toBe('refuse');
  });

  it.each([
    [() => JSON.parse('{'), /JSON/],
    [() => 25, /expected an object/],
    [async () => JSON.parse('{'), /promise/],
    [() => ({ points: 5 }), /reason.*required/],
    [() => ({ reason: 'a', points: Number.NaN }), /points/],
    [() => ({ reason: 'a', severity: 'fatal' }), /severity/],
    [() => ({ reason: 'a', pionts: 5 }), /pionts/],
    [() => ({ reason: 'a', evidence: { text: 'a'.repeat(9000) } }), /evidence/],
    [({ count }) => count('a', 60), /within/],
  ])('that is broken, case %#, warns once and leaves the others at work', async (onRequest, cause) => {
    const { from, warnings, signalsOf } = await open({ broken: { onRequest }, old_app: oldApp });
    expect([...from(PERSON).sendAll(['/', '/']), from(BOT, { 'x-app': 'cracked' }).send()]).toEqual([
      'allow',
      'allow',
      'refuse',
    ]);
    expect(warnings).toMatchObject([{ code: 'detector_failed', message: expect.stringMatching(cause) }]);
    expect(await signalsOf(PERSON)).toEqual([]);
  });

  it.each([
    [[], undefined, /requestDetectors.*expected an object/],
    [{ a: () => {} }, undefined, /requestDetectors\.a.*onRequest or onResponse/],
    [{ a: { onRequest: 5 } }, undefined, /a\.onRequest.*expected a function/],
    [{ velocity: oldApp }, undefined, /velocity.*name of another detector/],
    [{ coupons }, { cupons: {} }, /cupons.*Did you mean "coupons"/],
  ])('is checked at the start, case %#', async (detectors, settings, message) => {
    await expect(open(detectors, settings)).rejects.toThrow(message);
  });
});
