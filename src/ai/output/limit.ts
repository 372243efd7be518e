import { InputError } from '../../core/errors.ts';

export function tooLong(field: string, maxBytes: number): InputError {
  const problem = `is longer than the limit of ${maxBytes} bytes.`;
  return new InputError(field, problem, 'The limit is ai.output.maxBytes in the policy.', 'limit_exceeded');
}
