import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { DAY, HOUR } from '../../src/core/duration.ts';
import { CLI, start, wardline } from '../support/processes.ts';
import { fileOf, openDatabase } from '../support/stores.ts';
import { tempFolder, tempStore } from '../support/temp.ts';
import { openWard, testClock } from '../support/ward.ts';

const NOW = Date.now();
const jsonLines = (rows) => rows.map((row) => JSON.stringify(row)).join('\n');
const spam = (ago, more) => ({ time: NOW - ago, subject: 'user:1', type: 'spam', ...more });

async function importing(input, store = tempStore(), ...flags) {
  const { code, stdout, stderr } = await wardline(['import', '-', '--store', store, '--json', ...flags], { input });
  return { code, stderr, store, ...JSON.parse(stdout) };
}

const ledgerOf = (store, columns, where = '1') =>
  openDatabase(store).values(`select ${columns} from wardline_ledger where ${where} order by seq`);

/** An app that has recorded its policy, and notes all that it is told. */
async function app(policy = {}) {
  const store = tempStore();
  const heard = [];
  const note = (name) => () => void heard.push(name);
  const hooks = Object.fromEntries(['restrict', 'unrestrict', 'ban', 'unban'].map((name) => [name, note(name)]));
  const { ward, clock } = await openWard({ store, policy, hooks, clock: testClock(Date.now()) });
  ward.on('state', note('state'));
  const upkeep = (later = '1m') => {
    clock.pass(later);
    return ward.upkeep().then(() => heard.splice(0));
  };
  return { store, ward, upkeep };
}

describe('old signals', () => {
  test('arrive faded and in time order, with repeated rows kept apart, and only once', async () => {
    const { store, ward } = await app();
    const rows = [spam(14 * DAY), spam(28 * DAY, { points: 40, id: 'a' }), spam(14 * DAY)];
    expect(await importing(jsonLines(rows), store)).toMatchObject({ code: 0, rows: 3, imported: 3 });
    expect(ledgerOf(store, 'points', "kind = 'signal'")).toEqual([40, 10, 10]);
    expect((await ward.standing('user:1')).score).toBe(20);
    const before = ledgerOf(store, '*');
    expect(await importing(gzipSync(jsonLines(rows.reverse())), store)).toMatchObject({ imported: 0, repeated: 3 });
    expect(ledgerOf(store, '*')).toEqual(before);
  });

  test('leave no ban in force that has ended, no case, and nothing for the app to hear', async () => {
    const { store, ward, upkeep } = await app({ tracks: { default: { fatalBan: '7d' } } });
    await importing(jsonLines([spam(300 * DAY, { severity: 'fatal', points: 100, decay: 'half_life' })]), store);
    expect(ledgerOf(store, 'at', "kind = 'verdict'")).toEqual([NOW - 300 * DAY]);
    expect(await ward.standing('user:1')).toMatchObject({ state: 'trusted', banned: false });
    expect(await ward.needsReview('user:1')).toBe(false);
    expect(await upkeep('3h')).toEqual([]);
  });

  test('restrict without a hook, and the recovery calls none either', async () => {
    const { store, ward, upkeep } = await app();
    await importing(jsonLines([spam(HOUR, { points: 90 })]), store);
    expect([(await ward.standing('user:1')).state, await ward.needsReview('user:1')]).toEqual(['review', true]);
    expect([await upkeep(), await upkeep('100d')]).toEqual([[], ['state']]);
  });

  test('reach the hooks with --hooks', async () => {
    const { store, upkeep } = await app();
    await importing(jsonLines([spam(HOUR, { points: 60 })]), store, '--hooks');
    expect([await upkeep(), await upkeep('100d')]).toEqual([['restrict'], ['state', 'unrestrict']]);
  });

  test('that end a real restriction have it lifted', async () => {
    const { store, ward, upkeep } = await app();
    await ward.report('user:1', { type: 'spam', points: 60 });
    expect(await upkeep()).toEqual(['state', 'restrict']);
    await importing(jsonLines([spam(HOUR, { points: -60 })]), store);
    expect(await upkeep()).toEqual(['unrestrict']);
  });

  test('join a later history without a fresh ban, and do not undo a clear', async () => {
    const { store, ward } = await app({ tracks: { default: { fatalBan: '7d' } } });
    await ward.report('user:1', { type: 'spam', points: 5 });
    await ward.ban('user:2', { actor: 'ana' });
    await ward.clear('user:2', { actor: 'ana' });
    const fatal = { severity: 'fatal', points: 8, decay: 'half_life' };
    const rows = [spam(14 * DAY, fatal), spam(DAY, { ...fatal, subject: 'user:2' })];
    expect(await importing(jsonLines(rows), store)).toMatchObject({ code: 0, imported: 1, skipped: 1 });
    expect(await ward.standing('user:1')).toMatchObject({ score: 9, banned: false });
    expect(await ward.standing('user:2')).toMatchObject({ score: 0, banned: false });
  });
});

test('a row with an id that a spreadsheet has rounded is bad, and a large number elsewhere is not', async () => {
  const { store, ward } = await app({ activity: { pack: 'forum' } });
  const csv = `time,event,actor,post.id,post.user.id,bytes,subject,type
${NOW},post.deleted,9,1,1.23457E+11,,,
${NOW},post.deleted,9,"1,23457E+011",1,,,
${NOW},post.deleted,1e+15,1,1,,,
${NOW},,,,,,user:1.23457E+11,spam
${NOW},post.deleted,9,1e11,1,1.23457E+11,,`;
  const result = await importing(csv, store);
  expect(result).toMatchObject({ code: 1, imported: 1, bad: 4 });
  for (const [index, field] of ['post.user', 'post', 'actor', 'subject'].entries())
    expect(result.stderr).toMatch(new RegExp(`line ${index + 2}: ${field}: ".+" was rounded by a spreadsheet`));
  expect((await ward.standing('user:1.23457E+11')).score).toBe(0);
});

test('events meet the rules in time order, among signals', async () => {
  const { store, ward } = await app({ activity: { pack: 'forum' } });
  const csv = `Time,Event,actor,post,post.user,post.user.isAdmin,subject,type,points
${NOW - 1000},post.restored,9,p1,1,FALSE,,,
${NOW - 3000},post.deleted,9,p1,1,FALSE,,,
${NOW - 2000},,,,,,user:1,spam,3
${NOW - 2000},post.deleted,9,p2,1,FALSE,,,
${NOW - 2000},post.deleted,9,p3,2,TRUE,,,
${NOW - 2000},post.deleted,9,p4,,,,,`;
  const counts = {
    code: 1,
    rows: 6,
    skipped: 1,
    problems: [{ line: 7, message: expect.stringContaining('no subject') }],
  };
  expect(await importing(csv, store, '--dry-run')).toMatchObject({ ...counts, imported: 4 });
  expect(ledgerOf(store, 'seq')).toEqual([]);
  expect(await importing(csv, store)).toMatchObject({ ...counts, imported: 4 });
  expect(await importing(csv, store)).toMatchObject({ ...counts, repeated: 4 });
  expect((await ward.standing('user:1')).score).toBe(13);
});

test('an import that was killed is finished by running it again', async () => {
  const { store } = await app();
  const input = jsonLines(Array.from({ length: 6000 }, (_, n) => spam((n >> 1) * 1000, { subject: `user:${n >> 4}` })));
  const database = openDatabase(store);
  const signals = () => database.values("select count(*) from wardline_ledger where kind = 'signal'")[0];
  const first = start(process.execPath, [CLI, 'import', '-', '--store', store], { input });
  await vi.waitFor(() => expect(signals()).toBeGreaterThan(0), { timeout: 30_000, interval: 5 });
  first.child.kill('SIGKILL');
  await first.done;
  const kept = signals();
  expect(await importing(input, store)).toMatchObject({ code: 0, repeated: kept, imported: 6000 - kept });
  expect(signals()).toBe(6000);
});

describe('a file from a spreadsheet', () => {
  const sheet = [
    'sep=;',
    'Spam report;;;;',
    ' Created At ;SUBJECT;Type;Points;Reason',
    '02.03.2025 10:00;user:1;spam;1,250;"5 € for ""likes"";\nagain"',
    ';;;;',
    '14.03.2025 10:00;user:1;spam;2,5',
    'Total;;;3,75;',
  ].join('\r\n');

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${sheet}`)],
    ['UTF-16', Buffer.from(`\ufeff${sheet}`, 'utf16le')],
    ['Windows-1252', Buffer.from(sheet.replace('€', '\x80'), 'latin1')],
  ])('is read in %s', async (_, bytes) => {
    const { store, ...report } = await importing(bytes, undefined, '--zone', 'Europe/Berlin');
    expect(report).toMatchObject({ code: 0, imported: 2, asides: [{ line: 2 }, { line: 8 }] });
    expect(ledgerOf(store, "at, points, data ->> 'reason'")).toEqual([
      ...[Date.UTC(2025, 2, 2, 9), 1.25, '5 € for "likes";\nagain'],
      ...[Date.UTC(2025, 2, 14, 9), 2.5, null],
    ]);
  });

  test('overlaps with the same rows as JSON Lines', async () => {
    const other = join(tempFolder(), 'other.jsonl');
    writeFileSync(other, jsonLines([{ points: 2.5, type: 'spam', subject: 'user:1', at: '2025-03-14T10:00:00Z' }]));
    expect(await importing(sheet, undefined, other, '--zone', 'UTC')).toMatchObject({ imported: 2, repeated: 1 });
  });

  test.each([
    ['--dates', ['01/02/2025 10:00Z;user:1;spam;1'], /"01\/02\/2025 10:00Z" on line 2.*--dates dmy or --dates mdy/],
    ['--dates', ['13/02/2025 10:00Z;user:1;spam;1', '02/13/2025 10:00Z;user:1;spam;1'], /line 2 and .* line 3/],
    ['--decimal', ['2025-01-02T10:00Z;user:1;spam;1.250'], /--decimal point or --decimal comma/],
    ['--zone', ['2025-01-02 10:00;user:1;spam;1'], /line 2 names no time zone/],
  ])('that needs %s stops before there is a store', async (field, rows, message) => {
    const { store, ...result } = await importing(['time;subject;type;points', ...rows].join('\n'));
    expect(result).toMatchObject({ code: 1, error: { field, message: expect.stringMatching(message) } });
    expect(existsSync(fileOf(store))).toBe(false);
  });

  test('has each bad row named by its line, and the rest imported', async () => {
    const csv = `id,time,subject,type,points
1,02/01/2025,user:1,spam,"1
2,02/01/2025,user:1,spam,1
3,02/01/2025,42,spam,1
4,02/01/2025,user:1,spam,1,5
5,02/01/2999,user:1,spam,1
1.2E+17,02/01/2025,user:1,spam,1
7,02/01/2025,user:1,spam,many
8,02/01/2025,user:1,sp`;
    const result = await importing(csv, undefined, '--dates', 'mdy', '--zone', 'UTC');
    expect(result).toMatchObject({ code: 1, rows: 8, imported: 1, bad: 7, from: Date.UTC(2025, 1, 1) });
    expect(result.problems.map(({ line }) => line)).toEqual([2, 4, 5, 6, 7, 8, 9]);
    expect(result.stderr).toContain('Standard input, line 4: subject: "42" is not a subject.');
  });
});

test("Python's words for what is no number are named", async () => {
  const input = ['NaN', '-Infinity'].map((word) => JSON.stringify(spam(DAY, { points: '?' })).replace('"?"', word));
  expect((await importing(input.join('\n'))).problems).toMatchObject([
    { line: 1, message: expect.stringContaining('JSON has no NaN') },
    { line: 2, message: expect.stringContaining('JSON has no -Infinity') },
  ]);
});

test('damaged gzip is a bad row', async () => {
  const bytes = gzipSync(jsonLines(Array.from({ length: 50 }, (_, n) => spam(n * 1000))));
  const { code, problems } = await importing(bytes.subarray(0, -30));
  expect([code, problems.map(({ message }) => message)]).toEqual([1, [expect.stringContaining('damaged')]]);
});

test.each([
  ['', 'is empty'],
  ['PK\x03\x04', 'save the sheet as CSV'],
  ['time,subject,kind\n', 'line 1: the header has no column named type'],
])('%j is refused with its cause', async (input, cause) => {
  expect(await importing(input)).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
});

test('spaces round a name in JSON make no other subject', async () => {
  const { store } = await importing(jsonLines([spam(DAY, { subject: ' user:1 ', type: 'spam ' })]));
  expect(ledgerOf(store, 'subject, type')).toEqual(['user:1', 'spam']);
});
