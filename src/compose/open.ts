import { InputError } from '../core/errors.ts';
import { parseFlag, parseOptions } from '../core/input.ts';
import { readClock } from '../engine/clock.ts';
import { parseBarrier } from '../engine/network/barrier.ts';
import { expectFunction, parseHostCode } from '../engine/policy/host-code.ts';
import { ClientAddresses } from '../http/address/client-address.ts';
import { parseHttpCode } from '../http/host-code.ts';
import { openStore } from '../store/open-store.ts';
import type { Wardline, WardlineOptions } from './api.ts';
import type { Role } from './features/feature.ts';
import { FEATURES } from './features/features.ts';
import { recordNames } from './policies/host-names.ts';
import { LivePolicy } from './policies/live-policy.ts';
import { startingPolicy } from './policies/readings.ts';
import { compilePolicy, policySource } from './policy.ts';
import { isBorrowed, policyWarnings } from './recorded-policy.ts';
import { createVoice, Runtime, SCHEMA } from './runtime.ts';
import { prepareTracing } from './tracing.ts';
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
 * An app or a server that is given a policy records it in the store; a command does not. Given none, each takes the
 * stored one: a script that fell back on the defaults would undo the app's actions and prune what the app keeps.
 */
export async function openWardline(options: WardlineOptions, role: Role): Promise<Wardline> {
  // Everything is checked before the store is opened, so that a mistake leaves no file behind.
  parseOptions(options, 'options', [...OPTION_NAMES, ...FEATURES.flatMap((feature) => feature.options)]);
  if (options.redis !== undefined) throw new InputError('redis', 'is not supported by this version.', 'Leave it out.');
  const background = parseFlag(options.background ?? role !== 'command', 'background');
  const clock = expectFunction(options.clock ?? (() => Date.now()), 'clock');
  readClock(clock);
  const code = parseHostCode(options);
  const httpCode = role === 'app' ? parseHttpCode(options) : undefined;
  const features = FEATURES.map((feature) => feature.configure(options));
  const addresses = new ClientAddresses(options);
  const voice = createVoice();
  const barrier = parseBarrier(options.allowInternal);
  const source = await policySource(options.policy);
  const own = compilePolicy(source, code, voice.warn, httpCode);

  const store = await openStore(options, SCHEMA, role === 'command' && options.tablePrefix === undefined);
  try {
    const reading = { role, store, code, httpCode, barrier, warn: voice.warn };
    if (role === 'app') await recordNames(store, code, voice.warn);
    const stored = options.policy === undefined ? await startingPolicy(reading) : undefined;
    const policy = stored?.policy ?? own;
    const isBorrowedByApp = role === 'app' && stored !== undefined && isBorrowed(stored.row);
    for (const warning of policyWarnings(policy.document, code, isBorrowedByApp)) voice.warn(warning);
    const runtime = new Runtime({ role, store, policy, code, httpCode, features, addresses, clock, ...voice });
    const live = new LivePolicy(runtime, reading);
    await (stored ? live.startFrom(stored) : live.pin(own, source));
    if (role !== 'command') await runtime.catchUp();
    if (role !== 'command' && background) runtime.startUpkeep();
    if (background) live.follow();
    await prepareTracing();
    return wardlineOf(runtime, live);
  } catch (error) {
    await store.close();
    throw error;
  }
}
