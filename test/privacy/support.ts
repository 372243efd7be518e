import { execFileSync } from 'node:child_process';
import { dirname } from 'node:path';
import { SCHEMA } from '../../src/compose/runtime.ts';
import { runtimeOf } from '../../src/compose/runtime-of.ts';
import { META } from '../../src/store/contract.ts';
import { fileOf } from '../support/stores.ts';

export const OPS = { actor: 'ops' };
export const storeOf = (ward) => runtimeOf(ward).engine.store;

/** The tables in which the text stands. */
export async function tablesWith(ward, text) {
  const found = [];
  for (const table of [META, ...SCHEMA.tables])
    if (JSON.stringify(await storeOf(ward).find(table)).includes(text)) found.push(table.name);
  return found;
}

const SEARCH = `
  const [folder, text] = process.argv.slice(1);
  console.log(JSON.stringify(fs.readdirSync(folder).filter((name) => fs.readFileSync(folder + '/' + name).includes(text))));`;

/** The files of a SQLite store in which the text stands. Closing a file here would drop this process's locks on it. */
export function filesWith(store, text) {
  return JSON.parse(execFileSync(process.execPath, ['--eval', SEARCH, dirname(fileOf(store)), text]));
}
