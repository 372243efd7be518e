import type { Answer } from '../../api/types.ts';

export type Current = Answer<'GET /policy'>;
export type Switch = Current['modes'][number];
export type Problem = Answer<'POST /policy/check'>['problems'][number];
