// Installs the programs that tests need, where it may. Elsewhere it says which suites are left out and how to get them.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { missingPrograms, PROGRAMS, programPath, TOOLS_FOLDER } from './programs.js';

const packagesFrom = (source) => missingPrograms().flatMap((name) => PROGRAMS[name][source] ?? []);
const aptCommand = () => ['apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...packagesFrom('debian')];
const condaCommand = () => {
  const verb = existsSync(TOOLS_FOLDER) ? 'install' : 'create';
  return ['micromamba', verb, '-q', '-y', '-p', TOOLS_FOLDER, '-c', 'conda-forge', ...packagesFrom('condaForge')];
};

function run([program, ...args]) {
  console.error(`Running ${program} ${args.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync(program, args, { env, stdio: ['ignore', 'ignore', 'inherit'] });
}

if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
  if (packagesFrom('debian').length > 0) {
    run(['apt-get', 'update', '-qq']);
    run(aptCommand());
  }
  if (packagesFrom('condaForge').length > 0 && programPath('micromamba')) run(condaCommand());
}

const missing = missingPrograms();
for (const name of missing)
  console.error(`${name} is missing, so these cannot run: ${PROGRAMS[name].suites.join(', ')}`);
if (packagesFrom('debian').length > 0) console.error(`On Debian or Ubuntu: sudo ${aptCommand().join(' ')}`);
if (packagesFrom('condaForge').length > 0) console.error(`With micromamba: ${condaCommand().join(' ')}`);
if (missing.length > 0 && process.env.CI === 'true') process.exit(1);
