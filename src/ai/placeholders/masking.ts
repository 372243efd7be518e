import { runWhole } from '../../text/stage.ts';
import type { Caller, TextHost } from '../host.ts';
import { mapStrings } from '../json.ts';
import { maskerOf } from '../loaded.ts';
import { placeholderOf, type Values } from './placeholder.ts';
import { Vault } from './vault.ts';

export const isReversible = (host: TextHost): boolean =>
  host.policy().masking.reversible && host.modeOf('output') === 'enforce';

/** Puts placeholders for the personal data in a text or in JSON. In an outage they cannot be restored, but still hide it. */
export async function hide(host: TextHost, caller: Caller, json: unknown): Promise<unknown> {
  const masker = await maskerOf(host.policy().masking);
  const digest = await host.digest();
  const vault = digest && new Vault(host.engine.store, digest, caller);
  const values = new Map<string, string>();
  const replace = ({ type, value }: { type: string; value: string }): string => {
    if (!vault) return masker.maskOf(type);
    const code = vault.codeFor(value);
    values.set(code, value);
    return placeholderOf(type, code);
  };
  const hidden = mapStrings(json, (text, field) => runWhole(masker.stage(replace, field), text));
  await vault?.keep(values, host.engine.now()).catch(host.inOutage('Placeholders were not stored.'));
  return hidden;
}

export async function placeholdersOf(host: TextHost, caller: Caller): Promise<Values> {
  const digest = isReversible(host) && (await host.digest());
  return digest ? new Vault(host.engine.store, digest, caller).values() : new Map();
}
