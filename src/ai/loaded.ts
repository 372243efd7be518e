import type { MaskingPolicy } from './masking/settings.ts';
import type { ScreenPolicy } from './screen/settings.ts';

/** The rules are loaded and compiled on first use, so that an app without a model never pays for them. */
function onceFor<Policy extends object, Made>(
  make: (policy: Policy) => Promise<Made>,
): (policy: Policy) => Promise<Made> {
  const made = new WeakMap<Policy, Promise<Made>>();
  return (policy) => {
    const loading = made.get(policy) ?? make(policy);
    made.set(policy, loading);
    return loading;
  };
}

export const screenerOf = onceFor(async (policy: ScreenPolicy) =>
  (await import('./screen/screener.ts')).createScreener(policy),
);

export const maskerOf = onceFor(async (policy: MaskingPolicy) =>
  (await import('./masking/masker.ts')).createMasker(policy),
);
