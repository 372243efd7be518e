import { runWhole } from '../../text/stage.ts';
import type { Caller, TextHost } from '../host.ts';
import { mapStrings } from '../json.ts';
import { maskerOf } from '../loaded.ts';
import { placeholderOf, type Values } from './placeholder.ts';
import { Vault } from './vault.ts';

export const isReversible = (host: TextHost): boolean =>
  host.policy().masking.reversible && host.modeOf('output') === 'enforce';

/** By placeholder, the values that were found only by a word nearby, which an answer need not repeat. */
const CUED = 'cued';

function replaceWhole(text: string, value: string, placeholder: string): string {
  const isWordAt = (index: number): boolean => /[a-z\d]/i.test(text.charAt(index));
  return text.replaceAll(value, (_, at: number) =>
    isWordAt(at - 1) || isWordAt(at + value.length) ? value : placeholder,
  );
}

/** Puts placeholders for the personal data in a text or in JSON. In an outage they cannot be restored, but still hide it. */
export async function hide(host: TextHost, caller: Caller, json: unknown): Promise<unknown> {
  const masker = await maskerOf(host.policy().masking);
  const digest = await host.digest();
  const vault = digest && new Vault(host.engine.store, digest, caller);
  const values = new Map<string, string>();
  const cued = new Map<string, string>();
  const replace = ({ type, value }: { type: string; value: string }): string => {
    if (!vault) return masker.maskOf(type);
    const code = vault.codeFor(value);
    const placeholder = placeholderOf(type, code);
    if (!values.has(code) && masker.find(value).length === 0) cued.set(placeholder, value);
    values.set(code, value);
    return placeholder;
  };
  const hidden = mapStrings(json, (text, field) => runWhole(masker.stage(replace, field), text));
  if (!vault) return hidden;
  await Promise.all([
    vault.keep(values, host.engine.now()),
    new Vault(host.engine.store, digest, caller, CUED).keep(cued, host.engine.now()),
  ]).catch(host.inOutage('Placeholders were not stored.'));
  return hidden;
}

/** The same for a text into which values were restored. */
export async function hideAgain(host: TextHost, caller: Caller, json: unknown): Promise<unknown> {
  const hidden = await hide(host, caller, json);
  const digest = await host.digest();
  const reading = digest && new Vault(host.engine.store, digest, caller, CUED).values();
  const cued = [...((await reading?.catch(host.inOutage('Placeholders were not read.'))) ?? [])];
  cued.sort(([, a], [, b]) => b.length - a.length);
  return mapStrings(hidden, (text) =>
    cued.reduce((rest, [placeholder, value]) => replaceWhole(rest, value, placeholder), text),
  );
}

export async function placeholdersOf(host: TextHost, caller: Caller): Promise<Values> {
  const digest = isReversible(host) && (await host.digest());
  return digest ? new Vault(host.engine.store, digest, caller).values() : new Map();
}
