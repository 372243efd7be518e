import { describe, expect, it } from 'vitest';
import { load, policyFile, problemsOf } from './loading.ts';

const problemsIn = (text) => problemsOf(policyFile(text));
const saying = (text) => expect.stringContaining(text);
const onTrack = (settings) => `tracks: { forum: { ${settings} } }`;

describe('mistakes in a policy', () => {
  it('are all reported at once, in order, each with its line and the nearest name', async () => {
    const file = policyFile(`preset: strikt
tracks:
  default:
    treshold: { watch: 10 }
    decay:
      soft: halflife
    actions:
      restricted:
        - restrict
        - open-case
    ceiling: reveiw
http:
  deny:
    - 203.0.113.0/24
    - range: 198.51.100.7
      untill: 2030-01-01
  detectors:
    velocty: { max: 5 }
`);
    const expected = [
      [1, 'preset', 'strict'],
      [4, 'tracks.default.treshold', 'thresholds'],
      [6, 'tracks.default.decay.soft', 'half_life'],
      [10, 'tracks.default.actions.restricted.1', 'open_case'],
      [11, 'tracks.default.ceiling', 'review'],
      [16, 'http.deny.1.untill', 'until'],
      [18, 'http.detectors.velocty', 'velocity'],
    ];
    await expect(load(file)).rejects.toMatchObject({
      name: 'PolicyError',
      code: 'invalid_policy',
      field: 'preset',
      message: saying(`${file} has 7 mistakes:\n  line 1, preset: "strikt" is not allowed.`),
      problems: expected.map(([line, path, meant]) => ({ line, path, message: saying(`Did you mean "${meant}"?`) })),
    });
  });

  it('have their lines in JSON too, and none in an object', async () => {
    const policy = { version: 1, http: { deny: ['203.0.113.9', 'nobody'] } };
    expect(await problemsIn(JSON.stringify(policy, null, 2))).toMatchObject([{ line: 6, path: 'http.deny.1' }]);
    expect(await problemsOf(policy)).toEqual([{ path: 'http.deny.1', message: saying('not an address') }]);
  });

  it.each([
    ['version: 2', 'version', 'Use one of: 1.'],
    ['version: "1"', 'version', 'without quotes'],
    ['mode: false', 'mode', 'enforce, monitor, off'],
    ['retention: 30', 'retention', 'with a unit'],
    ['tracks: { htpp: { mode: monitor } }', 'tracks.htpp', 'misspelling of "http"'],
    ['tracks: { Default: {} }', 'tracks.Default', 'misspelling of "default"'],
    ['http: { detectors: { trap: { paths: [/] } } }', 'http.detectors.trap.paths.0', 'every visitor'],
    ['retention: 0d', 'retention', 'not a duration'],
    ['http:', 'http', 'is empty. Give it a map'],
    ['http: { allow: }', 'http.allow', 'is empty. Give it a list'],
    ['http: { allow: 192.0.2.1 }', 'http.allow', 'expected a list'],
    ['http: { deny: [{ range: 192.0.2.1, until: 2030-02-30 }] }', 'http.deny.0.until', 'not a date'],
    ['http: { except: [{}] }', 'http.except.0', 'every request'],
    ['limits: { addresses: 100.5 }', 'limits.addresses', 'whole number'],
    ['decays: { quick: { kind: linear } }', 'decays.quick', 'needs a period'],
    ['decays: { quick: { kind: none, period: 1d } }', 'decays.quick', 'takes no period'],
    ['decays: { quick: { period: 1d } }', 'decays.quick.kind', 'is required'],
    ['tracks: { two words: {} }', 'tracks.two words', 'not a name'],
    ['tracks: { __proto__: {} }', 'tracks.__proto__', 'cannot be used'],
    ['__proto__: { mode: off }', '__proto__', 'cannot be used'],
    ['tracks: !!set { forum }', 'tracks', 'plain data'],
    ['tracks: &all { forum: *all }', 'tracks.forum.forum', 'not a setting'],
    [
      'tracks: { http: { rules: { hard_findng: { duration: 1h } } } }',
      'tracks.http.rules.hard_findng',
      '"hard_finding"',
    ],
  ])('%s', async (text, path, message) => {
    expect(await problemsIn(text)).toEqual([{ line: 1, path, message: saying(message) }]);
  });

  it.each([
    ['hysteresis: .nan', 'hysteresis', 'not NaN'],
    ['thresholds: { watch: .inf }', 'thresholds.watch', 'not Infinity'],
    ['thresholds: { wach: 10 }', 'thresholds.wach', 'Did you mean "watch"?'],
    ['thresholds: { constructor: 10 }', 'thresholds.constructor', 'not a state'],
    ['thresholds: { trusted: 5 }', 'thresholds.trusted', 'begins at 0'],
    ['thresholds: { restricted: 20 }', 'thresholds.restricted', 'must begin above watch (20)'],
    ['rules: { r: { type: [] } }', 'rules.r.type', 'may not be empty'],
    ['ladder: [only]', 'ladder', 'at least 2 items'],
    ['ladder: [good, good]', 'ladder.1', 'twice'],
    ['ladder: [good, odd, bad]', 'thresholds', '"odd" needs a threshold'],
    ['actions: { trusted: [restrict] }', 'actions.trusted', 'never entered'],
    ['actions: [{ state: watch, actions: [bann] }]', 'actions.0.actions.0', 'Did you mean "ban"?'],
    ['rules: { r: { score: 5 } }', 'rules.r', 'needs outcome; duration'],
    ['rules: { r: { count: 5, outcome: ban, duration: 1h } }', 'rules.r', 'needs `within`'],
    ['rules: { r: { count: 5, score: 5, outcome: ban, duration: 1h } }', 'rules.r', 'one trigger'],
    ['rules: { r: { test: late, outcome: ban, duration: 1h } }', 'rules.r.test', 'not a known test'],
    ['detectors: { links: {} }', 'detectors.links', 'custom.detectors'],
    ['throttle: { decay: breif }', 'throttle.decay', 'Did you mean "brief"?'],
  ])('on a track, %s', async (settings, path, message) => {
    const problems = await problemsIn(onTrack(settings));
    expect(problems).toEqual([{ line: 1, path: `tracks.forum.${path}`, message: saying(message) }]);
  });

  it.each([
    ['mode: off\nhttp:\n\tallow: []', 3, 'Tabs'],
    ['mode: off\n\nmode: monitor', 3, '"mode" is given twice'],
    ['tracks:\n  1: {}\n  "1": {}', 3, '"1" is given twice'],
    ['{\n"mode": "off"\n"version": 1\n}', 3, 'Missing ,'],
    ['mode: off\n---\nmode: monitor', 2, 'one document'],
    ['http:\n  deny:\n    - *.0.2.1', 3, 'needs quotes'],
    ['```yaml\nmode: off\nversion: 1\n```', 1, 'code fence'],
    ['// Ours\n{\n"mode": "off"\n}', 1, 'no comments'],
    ['version:\u00a01\nmode: off', 1, 'no-break space'],
    ['version: 1\npreset: !env strict', 2, '!env'],
  ])('of syntax have their line: %j', async (text, line, message) => {
    expect((await problemsIn(text))[0]).toEqual({ line, path: '', message: saying(message) });
  });

  it.each([
    [onTrack('rules: { r: { count: 0, within: 1m, outcome: ban, duration: 1h } }'), ['tracks.forum.rules.r.count']],
    [onTrack('ladder: [good, "?", bad], ceiling: good'), ['tracks.forum.ladder.1']],
    [`decays: { quick: { kind: lin } }\n${onTrack('decay: { soft: quick }')}`, ['decays.quick.kind']],
    [`decays: [quick]\n${onTrack('decay: { soft: quick }')}`, ['decays']],
    [
      `custom: { actions: mute }\n${onTrack('actions: { watch: [mute] }, ceiling: top')}`,
      ['custom.actions', 'tracks.forum.ceiling'],
    ],
    [
      'tracks:\n  default:\n    thresholds: { review: 5 }\n    rules: { r: { score: 5 } }\n  forum: { fatalBan: 1d }',
      ['tracks.default.thresholds.review', 'tracks.default.rules.r'],
    ],
    [
      `${onTrack('hysteresis: 5, fatalBan: 5, ceiling: top')}`,
      ['tracks.forum.hysteresis', 'tracks.forum.fatalBan', 'tracks.forum.ceiling'],
    ],
  ])('neither echo nor hide others: %j', async (text, paths) => {
    expect((await problemsIn(text)).map(({ path }) => path)).toEqual(paths);
  });

  it('are listed up to a point, and counted beyond it', async () => {
    const problems = await problemsIn(Array.from({ length: 1000 }, (_, index) => `key${index}: 1`).join('\n'));
    expect(problems).toHaveLength(201);
    expect(problems.at(-1).message).toContain('800 more');
  });

  it('cannot send control codes to a terminal', async () => {
    const text = '"\\e[2J": 1\nmode: "\\e[2J"\ntracks: { "\\e[2J": {}, a: { thresholds: { "\\e[2J": 1 } } }';
    const { message, problems } = await load(policyFile(text, '\u001b[2J.yaml')).catch((error) => error);
    expect(problems).toHaveLength(4);
    expect(message).not.toContain('\u001b');
  });
});
