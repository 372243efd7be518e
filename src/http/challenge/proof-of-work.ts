import { createHash } from 'node:crypto';

/** A puzzle asks for several easy solutions, since the time to find one hard one varies too much. */
export const SOLUTIONS = 16;

const EASY_UP_TO = 50;
const POINTS_TO_DOUBLE = 50;
const PASSES_TO_DOUBLE = 10;
const HARDEST = 16;

/** Grows with an address's score, and with the passes that it has earned of late, so that a stock of them is dear. */
export function workFor(base: number, score: number, passes: number): number {
  const doublings = Math.max(0, score - EASY_UP_TO) / POINTS_TO_DOUBLE + Math.floor(passes / PASSES_TO_DOUBLE);
  return Math.round(base * Math.min(HARDEST, 2 ** doublings));
}

export const seedOf = (puzzle: string): Buffer => createHash('sha256').update(puzzle).digest();

export const targetOf = (work: number): number => Math.floor((2 ** 32 * SOLUTIONS) / work);

/** A solution is a 32-bit number that, after the seed, gives a SHA-256 whose first word is below the target. */
export function isSolved(puzzle: string, work: number, answer: string): boolean {
  if (!/^\d{1,10}(?:,\d{1,10}){15}$/.test(answer)) return false;
  const solutions = answer.split(',').map(Number);
  const message = Buffer.concat([seedOf(puzzle), Buffer.alloc(4)]);
  return solutions.every((solution, index) => {
    if (solution >= 2 ** 32 || solution <= (solutions[index - 1] ?? -1)) return false;
    message.writeUInt32BE(solution, 32);
    return createHash('sha256').update(message).digest().readUInt32BE(0) < targetOf(work);
  });
}
