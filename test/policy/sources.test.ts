import { existsSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { wardline } from '../support/processes.ts';
import { fileOf, openDatabase } from '../support/stores.ts';
import { tempFolder, tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { FULL_YAML, fullPolicy, load, policyFile, problemsOf } from './loading.ts';

const MIB = 1024 * 1024;
const BOM = '\ufeff';
const spam = (points) => ({ type: 'spam', points });
const utf16 = (text) => Buffer.from(text, 'utf16le');

const ENCODINGS = {
  'UTF-8': (text) => text,
  'UTF-8 with a mark': (text) => BOM + text,
  'UTF-8 with two marks': (text) => BOM + BOM + text,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'UTF-16LE with a mark and CRLF': (text) => utf16(BOM + text.replaceAll('\n', '\r\n')),
  'UTF-16LE': utf16,
  'UTF-16BE with a mark': (text) => utf16(BOM + text).swap16(),
  'UTF-16BE': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
};

describe('a policy file', () => {
  describe.each(Object.entries(ENCODINGS))('in %s', (_name, encode) => {
    it.each([
      ['YAML', FULL_YAML],
      ['JSON', JSON.stringify(fullPolicy(), null, '\t')],
    ])('gives the same policy from %s as from an object', async (_format, text) => {
      expect((await load(policyFile(encode(text)))).document).toEqual(fullPolicy());
    });

    it('has its lines counted as an editor would', async () => {
      expect(await problemsOf(policyFile(encode('# é\n\nmode: of\n')))).toMatchObject([{ line: 3, path: 'mode' }]);
    });
  });

  it('that is empty is refused, since a cut-off write would drop its lists', async () => {
    expect(await problemsOf(policyFile(' \n'))).toMatchObject([{ message: expect.stringContaining('is empty') }]);
  });

  it.each(['# nothing yet\n', '---\n', '{}'])('that holds %j is the default policy', async (text) => {
    expect(await load(policyFile(text))).toEqual({ ...(await load(undefined)), folder: expect.any(String) });
  });

  it('may share settings through anchors and merges', async () => {
    const text = 'tracks:\n  a: &a { hysteresis: 0.2, fatalBan: 1d }\n  b: { <<: *a, fatalBan: 2d }';
    expect((await load(policyFile(text))).document.tracks.b).toEqual({ hysteresis: 0.2, fatalBan: '2d' });
  });

  it.each(['mode\u0301re\u0301', 'मंच', 'ฟอรั่ม'])('may use a name with combining marks: %s', async (name) => {
    expect((await load(policyFile(`tracks: { ${name}: {} }`))).engine.tracks.has(name)).toBe(true);
  });

  it('may be 1 MiB and no more', async () => {
    const padded = (size) => policyFile('preset: strict\n#'.padEnd(size, '-'));
    expect((await load(padded(MIB))).document.preset).toBe('strict');
    const refusal = { code: 'limit_exceeded', field: 'policy', message: expect.stringContaining('1 MiB') };
    await expect(load(padded(MIB + 1))).rejects.toMatchObject(refusal);
  });

  it('may not grow without bound through aliases', async () => {
    const levels = Array.from(
      { length: 12 },
      (_, level) => `l${level + 1}: &l${level + 1} [${`*l${level},`.repeat(9)}]`,
    );
    const problems = await problemsOf(policyFile(['l0: &l0 [x]', ...levels].join('\n')));
    expect(problems).toMatchObject([{ message: expect.stringContaining('alias') }]);
  });

  it.each([
    ['/missing.yaml', /does not exist.*wardline init/],
    ['', /is a folder/],
  ])('that cannot be read is named with the cause', async (name, message) => {
    const refusal = { code: 'unreadable_file', field: 'policy', message: expect.stringMatching(message) };
    await expect(load(tempFolder() + name)).rejects.toMatchObject(refusal);
  });
});

describe('a policy object', () => {
  it('is neither changed by checking nor followed afterwards', async () => {
    const wrong = { tracks: { default: { hysteresis: 7, colour: 'red' } } };
    expect(await problemsOf(wrong)).toHaveLength(2);
    expect(wrong).toEqual({ tracks: { default: { hysteresis: 7, colour: 'red' } } });

    const policy = { tracks: { default: { thresholds: { watch: 5 } } } };
    const { ward } = await openWard({ policy });
    policy.tracks.default.thresholds.watch = 40;
    expect(await ward.report('user:1', spam(5))).toMatchObject({ state: 'watch' });
  });

  it('may give undefined for a setting that it leaves out', async () => {
    const { engine } = await load({ preset: undefined, tracks: { default: { throttle: { window: undefined } } } });
    expect(engine).toEqual((await load({})).engine);
  });

  it("hands a detector's options over as they are", async () => {
    const client = new (class Client {})();
    client.self = client;
    const options = { pattern: /casino/, words: new Set(['a']), nested: { since: new Date(0) }, client };
    const links = vi.fn();
    const policy = { tracks: { default: { detectors: { links: { options } } } } };
    const { ward, warnings } = await openWard({ policy, detectors: { links } });
    await ward.detect('user:1');
    expect(links.mock.calls[0][0].options).toEqual(options);
    expect(links.mock.calls[0][0].options.client).toBe(client);
    expect(warnings).toEqual([]);
  });

  it.each([
    [Promise.resolve({ preset: 'strict' }), '', /Promise\. Await it/],
    [new URL('file:///wardline.yaml'), '', /URL/],
    [Buffer.from('preset: strict'), '', /Uint8Array/],
    [{ tracks: new Map([['forum', {}]]) }, 'tracks', /Map/],
    [{ http: new Map([['outage', 'refuse']]) }, 'http', /Map/],
    [null, '', /not null/],
    [[], '', /not a list/],
  ])('is not taken for the default when it is %o', async (policy, path, message) => {
    expect(await problemsOf(policy)).toEqual([{ path, message: expect.stringMatching(message) }]);
  });
});

describe('presets', () => {
  const ADDRESS = 'ip:203.0.113.9';
  const HARD = { type: 'attack', severity: 'hard' };

  it('balanced is the default', async () => {
    const [{ engine, http }, balanced] = await Promise.all([load({}), load({ preset: 'balanced' })]);
    expect(balanced).toMatchObject({ engine, http });
  });

  it.each([
    [{ preset: 'monitor' }, false],
    [{ preset: 'monitor', mode: 'enforce' }, true],
    [{ preset: 'balanced' }, true],
    [{ preset: 'strict', mode: 'monitor' }, false],
  ])('under %o a hard finding bans: %s', async (policy, banned) => {
    const { ward } = await openWard({ policy });
    expect(await ward.report(ADDRESS, HARD)).toMatchObject({ banned });
  });

  it.each([
    ['balanced', false],
    ['strict', true],
  ])('under %s a third ban in a day lasts for good: %s', async (preset, banned) => {
    const { ward, clock } = await openWard({ policy: { preset } });
    for (const wait of ['3h', '3h', '1y']) {
      await ward.report(ADDRESS, HARD);
      clock.pass(wait);
    }
    expect(await ward.standing(ADDRESS)).toMatchObject({ banned });
  });

  it("a rule named like the preset's changes only what it gives", async () => {
    const rulesOf = async (rules) => (await load({ tracks: { http: { rules } } })).engine.tracks.get('http').rules;
    const [first, _second, ...rest] = await rulesOf({});
    const changed = await rulesOf({ hard_finding: { duration: '1s' }, several_soft: { mode: 'off' } });
    expect(changed).toEqual([{ ...first, duration: 1000 }, ...rest]);
  });
});

describe('a policy with mistakes', () => {
  it('leaves no store behind', async () => {
    const store = tempStore();
    await expect(openWard({ store, policy: { preset: 'strct' } })).rejects.toMatchObject({ code: 'invalid_policy' });
    expect(existsSync(fileOf(store))).toBe(false);
  });

  it('does not replace the one in force', async () => {
    const { ward } = await openWard({ policy: policyFile('tracks: { default: { thresholds: { watch: 5 } } }') });
    const { policy } = runtimeOf(ward);
    await expect(ward.setPolicy({ retention: 'long' })).rejects.toMatchObject({ field: 'retention' });
    expect(runtimeOf(ward).policy).toBe(policy);
    expect(await ward.report('user:1', spam(5))).toMatchObject({ state: 'watch' });
  });
});

describe('the recorded policy', () => {
  it("lets a command judge as the app does, without the app's code or its detectors' options", async () => {
    const store = tempStore();
    const forum = {
      ladder: ['member', 'muted', 'gone'],
      thresholds: { muted: 5 },
      actions: { muted: ['mute'] },
      detectors: { links: { options: { apiKey: 'hunter2' } } },
    };
    const code = { actions: { mute() {} }, detectors: { links() {} } };
    const { ward } = await openWard({ store, clock: Date.now, ...code });
    await ward.setPolicy({ tracks: { forum } });
    await ward.report('user:1', spam(10), { track: 'forum' });
    const { stdout, stderr } = await wardline(['explain', 'user:1', '--track', 'forum', '--store', store, '--json']);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({ state: 'muted' });
    expect(openDatabase(store).values('select value from wardline_meta').join()).not.toContain('hunter2');
  });
});
