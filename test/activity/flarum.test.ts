import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder, tempStore } from '../support/temp.ts';
import { openWard } from '../support/ward.ts';
import { ANN, MODERATOR } from './forum.ts';

const SAMPLE = readFileSync(new URL('fixtures/guardian.yaml', import.meta.url), 'utf8');
const HIDDEN = 'Flarum\\Post\\Event\\Hidden';
const removal = { post: { id: 1, user: ANN }, actor: MODERATOR };
const entry = (score, event = 'App\\Ping') => `- class: ${event}\n  score: ${score}\n  user: user\n`;

function rootWith(files) {
  const root = tempFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

async function open(files, { safeguards, rules, ...options } = {}) {
  const flarum = { root: rootWith(typeof files === 'string' ? { 'guardian.yaml': files } : files), safeguards };
  const opened = await openWard({ policy: { activity: { flarum, rules } }, ...options });
  const { emit, summary } = opened.ward.activity;
  const pointsFor = async (event, payload = { user: ANN }) => {
    const before = (await summary('user:1')).points;
    await emit(event, payload);
    return (await summary('user:1')).points - before;
  };
  return { ...opened, emit, pointsFor };
}

test('a file loads with its sign turned, PHP class names and a missing score', async () => {
  const { pointsFor, emit, ward } = await open(SAMPLE);
  expect(await pointsFor('Flarum\\User\\Event\\LoggedIn')).toBe(-1);
  expect(await pointsFor(HIDDEN, removal)).toBe(6);
  expect(await pointsFor('Acme\\Thanks\\Given', removal)).toBe(-2);
  const discussion = { id: 1, startUser: ANN, comments_count: 3 };
  expect(await pointsFor('Flarum\\Discussion\\Event\\Deleted', { discussion, actor: MODERATOR })).toBe(14);
  expect(await emit('\\Flarum\\User\\Event\\Registered', { user: ANN })).toEqual({ outcome: 'recorded' });
  expect((await ward.explain('user:1')).text).toContain('Post hidden by the café');
});

test('the first file in the look-up order is used alone', async () => {
  const names = ['storage/guardian/events.yaml', 'storage/guardian/guardian.yaml', 'guardian.yaml'];
  for (const first of [0, 1, 2]) {
    const files = names.map((name, index) => [name, entry(-1 - index) + entry(-9, `Only${index}`)]).slice(first);
    const { pointsFor } = await open(Object.fromEntries(files));
    expect([await pointsFor('App\\Ping'), await pointsFor(HIDDEN, removal)]).toEqual([first + 1, 0]);
    expect(await pointsFor('Only2')).toBe(first === 2 ? 9 : 0);
  }
});

test('with no file the bundled rules apply, suspensions included', async () => {
  const { pointsFor, clock } = await open({});
  expect(await pointsFor('Flarum\\Post\\Event\\Saving', { post: { id: null }, actor: ANN })).toBe(-1);
  expect(await pointsFor('Flarum\\Post\\Event\\Deleted', removal)).toBe(10);
  expect(await pointsFor('Flarum\\Approval\\Event\\PostWasApproved', removal)).toBe(-10);
  expect(await pointsFor('Flarum\\Suspend\\Event\\Suspended', { user: ANN, days: 30 })).toBe(136);
  clock.pass('7d');
  expect(await pointsFor('Flarum\\Suspend\\Event\\Unsuspended')).toBe(98 - 136);
});

test('the map shape loads, and a later entry for an event replaces the earlier', async () => {
  const { pointsFor } = await open(`effects:\n  flooding: {fallback: true}\nevents:\n${entry(-1)}${entry('"-3"')}`);
  expect(await pointsFor('App\\Ping')).toBe(3);
});

test.each([
  [true, [0, 6, 0, -6, -10]],
  [false, [6, 6, 6, 0, -20]],
])('safeguards: %s', async (safeguards, expected) => {
  const { pointsFor } = await open(SAMPLE, { safeguards });
  const points = [await pointsFor(HIDDEN, { ...removal, actor: ANN })];
  for (const event of [HIDDEN, HIDDEN, 'Flarum\\Post\\Event\\Restored']) points.push(await pointsFor(event, removal));
  let thanks = 0;
  for (let count = 0; count < 10; count++) thanks += await pointsFor('Acme\\Thanks\\Given', removal);
  expect([...points, thanks]).toEqual(expected);
});

test("the host's markers answer in Flarum's sign, by whole or short name, before a built-in one", async () => {
  const markers = { 'Acme\\Whole': () => -4, Short: async () => 3, DiscussionDeleted: () => -1 };
  const file = entry('Acme\\Whole', 'A') + entry('\\Acme\\Short', 'B') + entry('Acme\\DiscussionDeleted', 'C');
  const { pointsFor } = await open(file, { activity: { markers } });
  expect([await pointsFor('A'), await pointsFor('B'), await pointsFor('C')]).toEqual([4, -3, 1]);
});

test("the policy changes an entry's rule by name", async () => {
  const { pointsFor } = await open(SAMPLE, {
    rules: { post_hidden: { points: 2 }, 'Acme.Thanks.Given': { mode: 'off' } },
  });
  expect([await pointsFor(HIDDEN, removal), await pointsFor('Acme\\Thanks\\Given', removal)]).toEqual([2, 0]);
});

test.each([
  ['a mark and CRLF', Buffer.from(`\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`)],
  ['CR', Buffer.from(SAMPLE.replaceAll('\n', '\r'))],
  ['UTF-16', Buffer.from(`\ufeff${SAMPLE}`, 'utf16le')],
  ['UTF-16 with no mark', Buffer.from(SAMPLE, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(SAMPLE, 'latin1')],
])('a file saved with %s reads the same', async (_, bytes) => {
  const { pointsFor, ward } = await open({ 'guardian.yaml': bytes });
  expect(await pointsFor(HIDDEN, removal)).toBe(6);
  expect((await ward.explain('user:1')).text).toContain('café');
});

test.each([
  [`${entry(1)}- class: B\n  scor: 1\n`, /line 4: The entry needs "user"/],
  [`${entry(1)}- class: B\n  scor: 1\n`, /line 5: "scor" is not a field.*"score"/],
  [entry(1.5), /line 2: 1.5 is neither/],
  [entry('−5'), /line 2: "−5" is neither/],
  [entry(1, '"App\\Post"'), /line 1: "App.*not an event's class/],
  [entry(1, '"Flarum\\Discussion"'), /line 1: .*single quotes/],
  [entry('Acme\\Gone'), /line 2: "Acme\\Gone" is not a marker/],
  [`${entry(1)}  score: 2\n`, /line 4: Map keys must be unique/],
  [`${entry(1)}- text\n`, /line 4: Expected an entry/],
  [`${entry(1)}- *nothing\n`, /line 4: /],
  [`\`\`\`yaml\n${entry(1)}\`\`\`\n`, /line 1: This is a Markdown code fence/],
  [entry(1).replaceAll('  ', '\t'), /line 2: This line is indented with a tab/],
  [entry(1).replace('score: ', 'score:\u00a0'), /line 2: This line has a no-break space/],
  ['rules: []', /line 1: This is not a list/],
  ['', /line 1: The file is empty/],
])('a mistake is named by its line: %#', async (file, message) => {
  await expect(open(file)).rejects.toMatchObject({ code: 'invalid_policy', message: expect.stringMatching(message) });
});

test('the root starts from the policy file, and a missing one is a mistake', async () => {
  const root = rootWith({
    'wardline.yaml': 'activity:\n  flarum: {root: forum}\n',
    'wrong.yaml': 'activity:\n  flarum: {root: froum}\n',
    'forum/guardian.yaml': entry(-7),
  });
  const store = tempStore();
  const { ward } = await openWard({ store, policy: join(root, 'wardline.yaml') });
  await ward.activity.emit('App\\Ping', { user: 1 });
  expect((await ward.standing('user:1')).score).toBe(7);
  await expect(openWard({ policy: join(root, 'wrong.yaml') })).rejects.toThrow(/line 2.*froum does not exist/);

  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const script = await openWard({ store });
  await expect(script.ward.activity.emit('App\\Ping', { user: 1 })).rejects.toThrow(
    /does not hold its Flarum rule file/,
  );
});
