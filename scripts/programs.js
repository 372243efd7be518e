// The programs that tests run, and where to find them.
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Where programs from conda-forge are put. */
export const TOOLS_FOLDER = fileURLToPath(new URL('../.tmp/tools', import.meta.url));

/** By name: the package that has it, and the tests that need it. */
export const PROGRAMS = {
  chromium: { debian: 'chromium', suites: ['**/*.browser.test.ts'] },
  nginx: { debian: 'nginx', suites: ['test/**/nginx*.test.ts'] },
  caddy: { debian: 'caddy', suites: ['test/**/caddy*.test.ts'] },
  openssl: { debian: 'openssl', suites: ['test/sidecar/commands.test.ts'] },
  python3: { debian: 'python3', suites: ['test/server/python-client.test.ts'] },
  traefik: { condaForge: 'traefik', suites: ['test/**/traefik*.test.ts'] },
};

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function programPath(name) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', join(TOOLS_FOLDER, 'bin')];
  return folders.map((folder) => join(folder, name)).find(isExecutable);
}

export const missingPrograms = () => Object.keys(PROGRAMS).filter((name) => !programPath(name));
