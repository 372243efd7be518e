import { InputError } from '../core/errors.ts';
import type { Runtime } from './runtime.ts';

/** Where adapters find the parts of a Wardline that are not promised to users. It works across copies of this module. */
export const RUNTIME = Symbol.for('wardline.runtime');

export function runtimeOf(ward: object): Runtime {
  const runtime: Runtime | undefined = Object(ward)[RUNTIME];
  if (runtime) return runtime;
  const remedy = ward instanceof Promise ? 'Await it first.' : undefined;
  throw new InputError('ward', 'expected what createWardline() resolves to.', remedy);
}
