import type { Server } from 'node:http';
import type { Wardline } from '../compose/api.ts';
import { openWardline } from '../compose/open.ts';
import { formatDuration } from '../core/duration.ts';
import { ClientAddresses } from '../http/address/client-address.ts';
import { parseListenAddress } from '../server/listen-address.ts';
import { Listener } from '../server/listener.ts';
import { ServerLog } from './server-log.ts';
import { type ServerFlags, waitOf } from './server-options.ts';

export interface ServerParts {
  readonly ward: Wardline;
  readonly addresses: ClientAddresses;
  readonly log: ServerLog;
}

function onStopSignal(listener: () => void): void {
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, listener);
}

/** Serves until a signal comes, then lets open requests finish and stores what the guard has found. */
export async function runServer(
  flags: ServerFlags,
  purpose: string,
  create: (parts: ServerParts) => Server,
): Promise<void> {
  const { store, tablePrefix, policy, trustProxy, forwardedHeader } = flags;
  const address = parseListenAddress(flags.listen, '--listen');
  const grace = waitOf(flags.grace, '--grace');
  const addresses = new ClientAddresses(flags);
  const ward = await openWardline({ store, tablePrefix, policy, trustProxy, forwardedHeader }, 'app');
  try {
    const log = new ServerLog(flags.json);
    log.follow(ward);
    const server = create({ ward, addresses, log });
    const listener = new Listener(server);
    const signalled = new Promise<void>(onStopSignal);
    const url = await listener.listen(address, '--listen');
    server.on('error', ({ message }) => log.warn('accept_failed', `A connection could not be accepted (${message}).`));
    log.say('listening', { url }, `Listening on ${url} ${purpose}`);

    await signalled;
    onStopSignal(() => listener.cut());
    const stopped = listener.stop(grace);
    log.say('stopping', {}, `Stopping. Open requests get ${formatDuration(grace)}; a second signal cuts them off.`);
    await stopped;
  } finally {
    await ward.close();
  }
}
