import { InputError } from '../core/errors.ts';
import { parseFlag, parseOptions } from '../core/input.ts';
import { readClock } from '../engine/clock.ts';
import { expectFunction, parseHostCode } from '../engine/policy/host-code.ts';
import { ClientAddresses } from '../http/address/client-address.ts';
import { parseHttpCode } from '../http/host-code.ts';
import { openStore } from '../store/open-store.ts';
import type { Wardline, WardlineOptions } from './api.ts';
import type { Role } from './features/feature.ts';
import { FEATURES } from './features/features.ts';
import { type CompiledPolicy, compilePolicy, policySource } from './policy.ts';
import { hasOwnPolicy, policyWarnings, recordedPolicy, recordPolicy } from './recorded-policy.ts';
import { createVoice, Runtime, SCHEMA } from './runtime.ts';
import { wardlineOf } from './wardline.ts';

const OPTION_NAMES = [
  'store',
  'tablePrefix',
  'lockTimeout',
  'redis',
  'policy',
  'clock',
  'background',
  'trustProxy',
  'forwardedHeader',
  'hooks',
  'actions',
  'detectors',
  'decays',
  'tests',
  'inspectorRules',
  'requestDetectors',
] as const satisfies readonly (keyof WardlineOptions)[];

/**
 * An app records its policy in the store and guards requests; a command does neither. Given no policy, either takes the
 * recorded one: a script that fell back on the defaults would undo the app's actions and prune what the app keeps.
 */
export async function openWardline(options: WardlineOptions, role: Role): Promise<Wardline> {
  // Everything is checked before the store is opened, so that a mistake leaves no file behind.
  parseOptions(options, 'options', [...OPTION_NAMES, ...FEATURES.flatMap((feature) => feature.options)]);
  if (options.redis !== undefined) throw new InputError('redis', 'is not supported by this version.', 'Leave it out.');
  const background = parseFlag(options.background ?? true, 'background');
  const clock = expectFunction(options.clock ?? (() => Date.now()), 'clock');
  readClock(clock);
  const code = parseHostCode(options);
  const httpCode = role === 'app' ? parseHttpCode(options) : undefined;
  const features = FEATURES.map((feature) => feature.configure(options));
  const addresses = new ClientAddresses(options);
  const voice = createVoice();
  let policy: CompiledPolicy | undefined;
  if (role === 'app' || options.policy !== undefined)
    policy = compilePolicy(await policySource(options.policy), code, voice.warn, httpCode);

  const store = await openStore(options, SCHEMA, role === 'command' && options.tablePrefix === undefined);
  try {
    const isAdopted = !policy || (options.policy === undefined && (await hasOwnPolicy(store)));
    if (!policy || isAdopted) policy = compilePolicy(await recordedPolicy(store), code, voice.warn);
    for (const warning of policyWarnings(policy.document, code, isAdopted && role === 'app')) voice.warn(warning);
    const runtime = new Runtime({ role, store, policy, code, httpCode, features, addresses, clock, ...voice });
    await runtime.setPolicy(policy);
    if (role === 'app') {
      await runtime.catchUp();
      if (!isAdopted) await recordPolicy(store, policy.document, voice.warn);
      if (background) runtime.startUpkeep();
    }
    return wardlineOf(runtime);
  } catch (error) {
    await store.close();
    throw error;
  }
}
