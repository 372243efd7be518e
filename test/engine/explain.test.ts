import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openWard } from '../support/ward.ts';

it('says what remains of each signal, what decided and when the subject recovers', async () => {
  const { ward, clock } = await openWard();
  await ward.report('user:1', { type: 'spam', points: 90, decay: 'linear', reason: 'nine links in a post' });
  await ward.report('user:1', { type: 'paid', points: -6, decay: 'none' });
  await ward.report('user:1', { type: 'injection', points: 5 }, { track: 'ai' });
  clock.pass('10d');
  const lines = (await ward.explain('user:1')).text.split('\n');
  expect(lines).toEqual([
    'user:1 is restricted on the default track, with a score of 54.',
    'The state restricted begins at a score of 50.',
    expect.stringMatching(/^Becomes watch in 3d 4h \(2026-01-18 16:00:0\dZ\)\.$/),
    expect.stringMatching(/^Recovers in 12d 4h \(2026-01-27 16:00:0\dZ\) if nothing more is reported\.$/),
    'On the ai track: trusted, score 3.',
    '',
    'Points that remain:',
    '     60 of 90  spam (soft, linear decay, 10d ago): nine links in a post',
    '     -6 of -6  paid (soft, none decay, 10d ago)',
    '',
    'History, newest first:',
    '  2026-01-05 12:00:00Z  ai       soft signal injection, 5 points',
    '  2026-01-05 12:00:00Z  default  soft signal paid, -6 points',
    '  2026-01-05 12:00:00Z  default  trusted -> review at score 90',
    '  2026-01-05 12:00:00Z  default  soft signal spam, 90 points: nine links in a post',
  ]);
});

it('names the rule behind a verdict', async () => {
  const { ward } = await openWard();
  await ward.report('ip:203.0.113.9', { type: 'attack', severity: 'hard' });
  const { text } = await ward.explain('ip:203.0.113.9');
  expect(text).toContain('Verdict: ban for 5m, since 2026-01-05 12:00:00Z\n  hard_finding: 1 hard signal within 1h');
  expect(text).toContain('12:00:00Z  ban for 5m by the rule hard_finding\n');
});

it('says so when only a person can help', async () => {
  const { ward } = await openWard();
  await ward.ban('user:1', { actor: 'ops' });
  const { recoversAt, text } = await ward.explain('user:1');
  expect(recoversAt).toBeNull();
  expect(text).toContain('permanent ban by ops');
  expect(text).toContain('Does not recover unless somebody clears it.');
});

it('lists the weightiest signals and sums the rest', async () => {
  const { ward } = await openWard();
  for (let batch = 0; batch < 3; batch++) {
    await ward.report(
      'user:1',
      Array.from({ length: 700 }, (_, index) => ({ type: 'spam', points: index === 5 ? 10 + batch : 1 })),
    );
  }
  const { signals, others, score } = await ward.explain('user:1', { limit: 3 });
  expect(signals.map(({ points }) => points)).toEqual([12, 11, 10]);
  expect([others, score]).toEqual([{ count: 2097, remaining: 2097 }, 2130]);
});

it("keeps users' text from steering a terminal", async () => {
  const { ward } = await openWard();
  await ward.report('user:\u202e1', { type: 'spam', reason: '\u001b[2Jgone\nuser:1 is trusted' });
  const { text } = await ward.explain('user:\u202e1');
  expect(text).toContain('user:\\u202e1 is trusted');
  expect(text).toContain('\\x1b[2Jgone\\x0auser:1 is trusted');
});

it('foretells the recovery to the second', async () => {
  const signal = fc.record({
    points: fc.integer({ min: 20, max: 300 }),
    decay: fc.constantFrom('linear', 'half_life', 'slow', 'brief'),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(signal, { minLength: 1, maxLength: 5 }),
      fc.option(fc.integer({ min: 1, max: 90 })),
      async (signals, days) => {
        const { ward, clock } = await openWard();
        await ward.report(
          'user:1',
          signals.map((fields) => ({ type: 'spam', ...fields })),
        );
        if (days) await ward.ban('user:1', { actor: 'ops', duration: `${days}d` });
        const { recoversAt } = await ward.explain('user:1');
        clock.pass(recoversAt - 1001 - clock());
        expect((await ward.standing('user:1')).flagged).toBe(true);
        clock.pass(1001);
        expect((await ward.standing('user:1')).flagged).toBe(false);
      },
    ),
    { numRuns: 50 },
  );
});
