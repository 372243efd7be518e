import fc from 'fast-check';
import { expect, it } from 'vitest';
import { liveThrough, policies, SUBJECTS, stories, submit } from './history.ts';

const keyOf = ({ outcome, at, expiresAt }) => `${outcome} ${at} ${expiresAt}`;
const essence = ({ state, score, verdict }) => ({ state, score, verdict: verdict && keyOf(verdict) });

function onlyIn(verdicts, others, subject) {
  const left = others.filter((other) => other.subject === subject).map(keyOf);
  return verdicts
    .filter((verdict) => verdict.subject === subject)
    .filter((verdict) => !left.includes(keyOf(verdict)) || !left.splice(left.indexOf(keyOf(verdict)), 1));
}

it('a backtest finds what two engines, each living through the story under one policy, come to', async () => {
  let differing = 0;
  const property = fc.asyncProperty(stories, policies, policies, async (story, inForce, policy) => {
    const [was, would] = [await liveThrough(story, inForce), await liveThrough(story, policy)];
    const { differences } = await was.ward.backtest({ policy, track: 'default' });
    for (const subject of SUBJECTS) {
      const [before, after] = [await was.ward.standing(subject), await would.ward.standing(subject)];
      const gained = onlyIn(would.verdicts, was.verdicts, subject);
      const lost = onlyIn(was.verdicts, would.verdicts, subject);
      const found = differences.find((difference) => difference.subject === subject);
      if (!found) {
        expect([{ ...essence(before), score: 0 }, gained, lost]).toEqual([{ ...essence(after), score: 0 }, [], []]);
        continue;
      }
      differing++;
      expect([essence(found.before), essence(found.after)]).toEqual([essence(before), essence(after)]);
      expect(found.gainedCount - found.lostCount).toBe(gained.length - lost.length);
      for (const [listed, count, real] of [
        [found.gained, found.gainedCount, gained],
        [found.lost, found.lostCount, lost],
      ]) {
        const verdicts = listed.map((verdict) => ({ subject, ...verdict }));
        if (count === listed.length) expect(verdicts.map(keyOf)).toEqual(expect.arrayContaining(real.map(keyOf)));
      }
      for (const verdict of found.gained) expect(would.verdicts).toContainEqual({ subject, ...verdict });
      for (const verdict of found.lost) expect(was.verdicts).toContainEqual({ subject, ...verdict });
    }
    await Promise.all([was.ward.close(), would.ward.close()]);
  });
  await fc.assert(property, { numRuns: 50, endOnFailure: true });
  expect(differing).toBeGreaterThan(30);
});

it('the policy in force gives no difference, after other policies, releases, voids and pruning', async () => {
  const property = fc.asyncProperty(stories, policies, policies, async (story, earlier, policy) => {
    const { ward, clock } = await liveThrough(story, earlier, async (living, index) => {
      const by = { actor: 'mod', reason: null };
      if (index % 7 === 3) await living.release('user:1', { actor: 'mod', bans: true });
      if (index === 9) await submit(living, 'user:2', { kind: 'void', detector: 'spam', ...by });
      if (index === 12) await submit(living, 'user:1', { kind: 'void', rule: 'run', ...by });
      if (index === 15) await living.setPolicy({ ...policy, retention: '1h' });
    });
    await ward.upkeep();
    await ward.setPolicy(policy);
    clock.pass('1h');
    expect(await ward.backtest({ policy })).toMatchObject({ totals: { different: 0, reweighed: 0 }, differences: [] });
    await ward.close();
  });
  await fc.assert(property, { numRuns: 25 });
});
