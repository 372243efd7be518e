import { runtimeOf } from '../compose/runtime-of.ts';
import type { Engine } from '../engine/engine.ts';
import type { StoreFlags } from './options.ts';
import { withWardline } from './with-wardline.ts';

/** As `withWardline`, for what only commands and the server offer. */
export function withEngine<Result>(
  flags: StoreFlags,
  need: 'reads' | 'writes',
  use: (engine: Engine) => Promise<Result>,
): Promise<Result> {
  return withWardline(flags, need, (ward) => use(runtimeOf(ward).engine));
}
