import { describe, expect, it } from 'vitest';
import { openWard } from '../support/ward.ts';
import { OPS } from './support.ts';

describe('an export', () => {
  it('has the history on every track, with readable times, and nothing about others', async () => {
    const { ward } = await openWard();
    await ward.report('user:4', { type: 'spam', points: 15, evidence: { post: 9, address: '203.0.113.9' } });
    await ward.ban('user:4', { ...OPS, track: 'ai' });
    await ward.report('user:42', { type: 'fraud' });
    const exported = await ward.privacy.export('user:4');
    expect(exported.standings).toMatchObject([
      { track: 'default', score: 15 },
      { track: 'ai', banned: true },
    ]);
    expect(exported.records.ledger[0]).toMatchObject({
      at: '2026-01-05T12:00:00.000Z',
      type: 'spam',
      data: { evidence: { post: 9, address: '203.0.113.9' } },
    });
    expect(JSON.stringify(exported)).not.toContain('fraud');
  });

  it('gives away no reporter or moderator', async () => {
    const { ward } = await openWard();
    const evidence = { reporter: 'secret1', by: { type: 'user', id: 'secret2' }, all: ['user:secret3'] };
    await ward.report('user:4', { type: 'flag', id: 'secret4', reason: 'user:secret5 flagged user:4', evidence });
    await ward.ban('user:4', { actor: 'secret6' });
    const { records } = await ward.privacy.export('user:4');
    expect(records.ledger[0].data.reason).toBe('[withheld] flagged user:4');
    expect(JSON.stringify(records) + (await ward.privacy.exportCsv('user:4'))).not.toContain('secret');
  });

  it('says when the subject acted, and not on whom', async () => {
    const { ward } = await openWard();
    await ward.lists.add('deny', '203.0.113.9', { actor: 'user:4', reason: 'scans' });
    expect((await ward.privacy.export('user:4')).acts).toEqual({
      lists: [{ at: '2026-01-05T12:00:00.000Z', expires_at: null, actor: 'user:4' }],
    });
    expect((await ward.privacy.export('ip:203.0.113.9')).records.lists).toMatchObject([{ reason: 'scans' }]);
  });
});

describe('CSV', () => {
  async function cellFor(value, options) {
    const { ward } = await openWard({ policy: { limits: { evidenceBytes: 100_000 } } });
    await ward.report('user:4', { type: 'spam', evidence: { value } });
    const csv = await ward.privacy.exportCsv('user:4', options);
    return [...csv.matchAll(/"data\.evidence\.value"[,;]("(?:[^"]|"")*"|[^\r]*)\r\n/g)].map(([, cell]) => cell);
  }

  it('starts with a byte order mark and a heading', async () => {
    const { ward } = await openWard();
    expect(await ward.privacy.exportCsv('user:Zoë')).toMatch(
      /^\ufefftable,row,field,value\r\n"export",1,"subject","user:Zoë"\r\n/,
    );
  });

  it.each([
    '=1+1',
    '+1',
    '-1',
    '@A1',
    '\t=1',
    ' =1',
    '＝1',
    '007',
    '1e5',
    '1-2',
    'Mar 3',
    '5 PM',
    'TRUE',
    '#N/A',
    "'a",
  ])('marks %j as text', async (text) => {
    expect((await cellFor(text))[0]).toMatch(/^"'/);
  });

  it.each([
    ['said "no",\nthen left', '"said ""no"",\nthen left"'],
    ['a;=1+1\n=2', `"a;'=1+1\n'=2"`],
    ['bell\x07', '"bell\ufffd"'],
    ['3 posts', '"3 posts"'],
    [-1.5, '-1.5'],
    [null, ''],
  ])('writes %j as %j', async (value, cell) => {
    expect(await cellFor(value)).toEqual([cell]);
  });

  it('suits a spreadsheet that expects semicolons', async () => {
    expect(await cellFor(-1.5, { separator: ';' })).toEqual(['-1,5']);
    await expect(cellFor(1, { separator: '|' })).rejects.toMatchObject({ field: 'separator' });
  });

  it('spreads a text that no cell holds over several lines', async () => {
    const cells = await cellFor('a'.repeat(40_000));
    expect(cells.map((cell) => cell.length - 2)).toEqual([16_000, 16_000, 8000]);
  });
});
