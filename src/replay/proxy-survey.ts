import type { Address } from '../core/address.ts';
import type { ClientAddresses } from '../http/address/client-address.ts';
import { CDN_NAMES } from '../http/address/networks.ts';
import type { HttpRequest } from '../http/request.ts';
import { counted } from '../text/table.ts';

interface Share {
  requests: number;
  forwarded: number;
}

const WORTH_A_WARNING = 0.25;

/** Notices when a log's clients are really proxies, which would make a replay look quieter than the truth. */
export class ProxySurvey {
  readonly #addresses: ClientAddresses;
  readonly #shares = new Map<string, Share>();
  #requests = 0;
  #unaddressed = 0;

  constructor(addresses: ClientAddresses) {
    this.#addresses = addresses;
  }

  add(request: HttpRequest, client: Address | undefined, protection: string | undefined): void {
    this.#requests++;
    if (!client) this.#unaddressed++;
    const forwarded = request.headers[this.#addresses.header] !== undefined;
    if (!client || (protection === undefined && !forwarded)) return;
    const share = this.#shares.get(protection ?? 'public') ?? { requests: 0, forwarded: 0 };
    share.requests++;
    if (protection === undefined || this.#addresses.forwardsForOthers(request, client)) share.forwarded++;
    this.#shares.set(protection ?? 'public', share);
  }

  #advice(network: string, { requests, forwarded }: Share): string {
    const { header } = this.#addresses;
    const start = `${Math.round((100 * requests) / this.#requests)}% of the requests`;
    if (network === 'trusted')
      return `${start} came from a trusted proxy and name no client, so they got no verdict. Log ${header}.`;
    if (network === 'nat64') return `${start} came through a NAT64 gateway, which gets no verdict.`;
    const fix = `${forwarded > 0 ? '' : `log ${header} and `}replay with --trust-proxy ${network} (trustProxy in the app)`;
    if (CDN_NAMES.includes(network))
      return `${start} came from addresses of the CDN ${network}, which get no verdict. To judge the clients behind them, ${fix}.`;
    return `${start} came from ${network} addresses, which get no verdict. If they are proxies, ${fix}. If they are an intranet's clients, set http.judgePrivateAddresses.`;
  }

  warnings(trustsAny: boolean): string[] {
    const warnings: string[] = [];
    for (const [network, share] of this.#shares) {
      if (network !== 'public' && share.requests >= this.#requests * WORTH_A_WARNING)
        warnings.push(this.#advice(network, share));
    }
    if (!trustsAny && (this.#shares.get('public')?.forwarded ?? 0) > this.#requests / 2) {
      warnings.push(
        `Most requests carry ${this.#addresses.header}. If a proxy of yours adds it, name that proxy with --trust-proxy.`,
      );
    }
    if (this.#unaddressed > 0) {
      warnings.push(
        `${counted(this.#unaddressed, 'request')} could not be judged, because the log gives the client's host name and not its address.`,
      );
    }
    return warnings;
  }
}
