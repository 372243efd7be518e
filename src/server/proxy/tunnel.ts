import { type IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { SECOND } from '../../core/duration.ts';
import { endToEndHeaders, pairsOf, WEBSOCKET_UPGRADE } from './headers.ts';

const HALF_CLOSED_FOR = 5 * SECOND;

/** Lets a handshake be refused, or answered by the app, as any other request is. Undefined if the connection is closed. */
export function responseToHandshake(request: IncomingMessage, early: Buffer): ServerResponse | undefined {
  const { socket } = request;
  const response = new ServerResponse(request);
  socket.on('error', () => socket.destroy());
  try {
    response.assignSocket(socket);
  } catch {
    // It was pipelined behind a request that has not been answered.
    return void socket.destroy();
  }
  // Nothing more is read unless the app agrees, so no second request can ride on this one.
  if (early.length > 0) socket.unshift(early);
  response.shouldKeepAlive = false;
  response.on('finish', () => socket.destroySoon());
  socket.on('drain', () => response.emit('drain'));
  socket.on('end', () => response.socket && socket.destroy());
  return response;
}

/** Passes on the app's 101, and then bytes both ways until either side is done. */
export function tunnel(response: ServerResponse, answer: IncomingMessage, early: Buffer, idleTimeout = 0): void {
  const client = response.req.socket;
  const app = answer.socket;
  response.detachSocket(client);
  const lines = pairsOf([...endToEndHeaders(answer), ...WEBSOCKET_UPGRADE]).map(([name, value]) => `${name}: ${value}`);
  client.write(['HTTP/1.1 101 Switching Protocols', ...lines, '', ''].join('\r\n'), 'latin1');
  if (early.length > 0) app.unshift(early);

  const join = (from: Socket, to: Socket): void => {
    from.setTimeout(idleTimeout).pipe(to);
    from.on('timeout', () => from.destroy()).on('error', () => to.destroy());
    // The other side gets what is still buffered, but cannot keep its half open for good.
    from.on('close', () => {
      to.resume().destroySoon();
      if (!to.destroyed) to.setTimeout(HALF_CLOSED_FOR);
    });
    from.on('end', () => to.setTimeout(HALF_CLOSED_FOR));
  };
  join(client, app);
  join(app, client);
}
