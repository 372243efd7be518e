import type { Server } from 'node:http';
import type { Wardline } from '../compose/api.ts';
import { openWardline } from '../compose/open.ts';
import { formatDuration } from '../core/duration.ts';
import { ClientAddresses } from '../http/address/client-address.ts';
import { type ListenAddress, parseListenAddress } from '../server/listen-address.ts';
import { Listener } from '../server/listener.ts';
import { ServerLog } from './server-log.ts';
import { type ServerFlags, waitOf } from './server-options.ts';

export interface ServerParts {
  readonly ward: Wardline;
  readonly addresses: ClientAddresses;
  readonly log: ServerLog;
}

export interface Service {
  readonly server: Server;
  /** Runs once every port is open. */
  announce(url: string): void | Promise<void>;
  /** Runs when the server begins to stop. */
  stop?(): void;
}

export interface Port {
  readonly flag: string;
  readonly address: ListenAddress;
  start(parts: ServerParts): Service;
}

/** A server that judges requests, and what it is there for. */
interface Guarding {
  readonly purpose: string;
  create(parts: ServerParts): Server;
}

function onStopSignal(listener: () => void): void {
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, listener);
}

async function portsOf(flags: ServerFlags, guarding: Guarding | undefined): Promise<Port[]> {
  const ports: Port[] = [];
  if (guarding) {
    const start = (parts: ServerParts): Service => ({
      server: guarding.create(parts),
      announce: (url) => parts.log.say('listening', { url }, `Listening on ${url} ${guarding.purpose}`),
    });
    ports.push({ flag: '--listen', address: parseListenAddress(flags.listen, '--listen'), start });
    if ((flags.adminListen ?? flags.statementListen ?? flags.publicUrl ?? flags.statementUrl) === undefined)
      return ports;
  }
  const { adminPorts } = await import('./admin-ports.ts');
  return [...ports, ...adminPorts(flags, guarding === undefined)];
}

/** Serves until a signal comes, then lets open requests finish and stores what the guard has found. */
export async function runServer(flags: ServerFlags, guarding?: Guarding): Promise<void> {
  const { store, tablePrefix, policy, trustProxy, forwardedHeader } = flags;
  const ports = await portsOf(flags, guarding);
  const grace = waitOf(flags.grace, '--grace');
  const addresses = new ClientAddresses(flags);
  const ward = await openWardline(
    { store, tablePrefix, policy, trustProxy, forwardedHeader },
    guarding ? 'app' : 'server',
  );
  const open: { readonly service: Service; readonly listener: Listener; readonly url: string }[] = [];
  const stop = (): Promise<unknown> =>
    Promise.all(
      open.map(({ service, listener }) => {
        service.stop?.();
        return listener.stop(grace);
      }),
    );
  let stopped: Promise<unknown> | undefined;
  try {
    const log = new ServerLog(flags.json);
    log.follow(ward);
    const signalled = new Promise<void>(onStopSignal);
    for (const { flag, address, start } of ports) {
      const service = start({ ward, addresses, log });
      const { server } = service;
      const listener = new Listener(server);
      open.push({ service, listener, url: await listener.listen(address, flag) });
      server.on('error', ({ message }) =>
        log.warn('accept_failed', `A connection could not be accepted (${message}).`),
      );
    }
    for (const { service, url } of open) await service.announce(url);

    await signalled;
    for (const { listener } of open) onStopSignal(() => listener.cut());
    stopped = stop();
    log.say('stopping', {}, `Stopping. Open requests get ${formatDuration(grace)}; a second signal cuts them off.`);
  } finally {
    await (stopped ?? stop());
    await ward.close();
  }
}
