import { type ClientRequest, Agent as HttpAgent, request as httpRequest } from 'node:http';
import { Agent as HttpsAgent, request as httpsRequest, type RequestOptions } from 'node:https';
import { isIP } from 'node:net';
import { SECOND } from '../../core/duration.ts';
import { InputError } from '../../core/errors.ts';
import { quoted } from '../../text/printable.ts';
import { LARGEST_HEAD } from '../listener.ts';

/** Shorter than app servers keep an idle connection, so that a request seldom meets one as it closes. */
const IDLE_FOR = 1.5 * SECOND;

export interface Outbound {
  readonly method: string;
  readonly path: string;
  /** Names and values in turn. */
  readonly headers: readonly string[];
}

export function parseUpstream(text: string, field: string): URL {
  const url = /^https?:\/\/[^/\\]/i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  // The text is not shown if it may hold a password.
  if (url ? url.username || url.password : text.includes('@'))
    throw new InputError(field, 'cannot hold a user name or password.', "Clients' own credentials are passed on.");
  if (!url || url.port === '0')
    throw new InputError(field, `${quoted(text)} is not an http or https URL.`, 'Give one like http://127.0.0.1:3000.');
  if (url.search || url.hash) throw new InputError(field, 'can have a path, but no query or fragment.');
  return url;
}

/** The app behind the proxy. Nothing in a request has a say in where the connection goes. */
export class Upstream {
  readonly host: string;
  /** Empty, or with no slash at its end. */
  readonly basePath: string;
  readonly #agent: HttpAgent;
  readonly #request: typeof httpsRequest;
  readonly #options: RequestOptions;

  constructor(url: URL) {
    const isSecure = url.protocol === 'https:';
    const hostname = url.hostname.replace(/^\[|\]$/g, '');
    this.host = url.host;
    this.basePath = url.pathname.replace(/\/+$/, '');
    this.#agent = new (isSecure ? HttpsAgent : HttpAgent)({ keepAlive: true, timeout: IDLE_FOR });
    this.#request = isSecure ? httpsRequest : httpRequest;
    // The certificate is checked against the upstream's name, not against the Host that the client sent.
    const servername = isIP(hostname) ? '' : hostname;
    this.#options = { hostname, port: url.port, servername, maxHeaderSize: LARGEST_HEAD };
  }

  open({ method, path, headers }: Outbound, connection: 'pooled' | 'new'): ClientRequest {
    const agent = connection === 'pooled' && this.#agent;
    const request = this.#request({ ...this.#options, agent, method, path, headers });
    request.maxHeadersCount = 0;
    return request;
  }

  close(): void {
    this.#agent.destroy();
  }
}
