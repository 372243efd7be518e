import { once } from 'node:events';
import { createServer, type Server, type ServerOptions, type ServerResponse } from 'node:http';
import { type AddressInfo, Server as NetServer, type Socket } from 'node:net';
import { MINUTE, SECOND } from '../core/duration.ts';
import { InputError, messageOf } from '../core/errors.ts';
import { formatListenAddress, type ListenAddress } from './listen-address.ts';

/** Room for a URL over the guard's limit, so that the guard answers it and names the limit. */
export const LARGEST_HEAD = 64 * 1024;

const NOT_THIS_MACHINE = ['it is not an address of this machine', 'Use 0.0.0.0 for all of them.'] as const;
const LISTEN_FAILURES: Readonly<Record<string, readonly [problem: string, remedy: string]>> = {
  EADDRINUSE: ['it is already in use', 'Stop the other program, or choose another port.'],
  EACCES: ['this user may not open that port', 'Choose one above 1023.'],
  EADDRNOTAVAIL: NOT_THIS_MACHINE,
  ENOTFOUND: NOT_THIS_MACHINE,
};

/** A server whose requests hide no header from the guard. By default Node drops some repeats, and all past a count. */
export function createHttpServer(options: ServerOptions = {}): Server {
  const server = createServer({
    maxHeaderSize: LARGEST_HEAD,
    joinDuplicateHeaders: true,
    headersTimeout: MINUTE,
    // Longer than load balancers keep an idle connection, so that they are the ones to close it.
    keepAliveTimeout: 125 * SECOND,
    keepAlive: true,
    keepAliveInitialDelay: MINUTE,
    ...options,
  });
  server.maxHeadersCount = 0;
  return server;
}

/** Starts a server, and stops it without cutting off the answers that are under way. */
export class Listener {
  readonly #server: Server;
  /** Each connection, with its latest response. */
  readonly #connections = new Map<Socket, ServerResponse | undefined>();
  #isStopping = false;

  constructor(server: Server) {
    this.#server = server;
    server.on('connection', (socket) => {
      this.#connections.set(socket, undefined);
      socket.on('close', () => this.#connections.delete(socket));
    });
    server.prependListener('request', ({ socket }, response) => {
      if (this.#connections.has(socket)) this.#connections.set(socket, response);
      if (this.#isStopping) this.#closeAfter(socket, response);
    });
  }

  /** Resolves to the URL, with the port that the system chose if it was 0. */
  async listen(address: ListenAddress, field: string): Promise<string> {
    try {
      await once(this.#server.listen(address), 'listening');
    } catch (cause) {
      const [problem, remedy] = LISTEN_FAILURES[(cause as NodeJS.ErrnoException).code ?? ''] ?? [messageOf(cause)];
      throw new InputError(field, `cannot listen on ${formatListenAddress(address)}: ${problem}.`, remedy);
    }
    const { address: host, port } = this.#server.address() as AddressInfo;
    return `http://${formatListenAddress({ host, port })}`;
  }

  /** Takes no new connection, and cuts what is still open after `grace` milliseconds. */
  async stop(grace: number): Promise<void> {
    this.#isStopping = true;
    // The HTTP server's own close takes a response for done while its last bytes still wait for a slow client.
    const closed = new Promise((resolve) => NetServer.prototype.close.call(this.#server, resolve));
    for (const [socket, response] of this.#connections) this.#closeAfter(socket, response);
    const timer = setTimeout(() => this.cut(), grace);
    await closed;
    clearTimeout(timer);
    this.#server.close();
  }

  cut(): void {
    for (const socket of this.#connections.keys()) socket.destroy();
  }

  #closeAfter(socket: Socket, response: ServerResponse | undefined): void {
    if (!response || response.writableFinished) {
      socket.destroySoon();
      return;
    }
    response.shouldKeepAlive = false;
    response.once('finish', () => this.#connections.get(socket) === response && socket.destroySoon());
  }
}
