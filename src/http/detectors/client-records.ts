import { type Address, type ClientKey, clientKey } from '../../core/address.ts';
import { Recent } from '../recent.ts';

/** What a detector keeps about each recent client, where a counter is not enough. */
export class ClientRecords<Record> {
  readonly #records: Recent<ClientKey, Record>;
  readonly #create: () => Record;

  constructor(most: number, create: () => Record) {
    this.#records = new Recent(most);
    this.#create = create;
  }

  of(client: Address): Record {
    const key = clientKey(client);
    return this.#records.get(key) ?? this.#records.set(key, this.#create());
  }

  readonly forget = (clients: readonly Address[]): void => {
    for (const client of clients) this.#records.delete(clientKey(client));
  };
}
