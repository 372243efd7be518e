import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = `${ROOT}dist/cli.js`;
/** For scripts that run in another process, outside the package. */
export const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;

/** Starts a program that is killed when the test ends. `done` gives its exit code and all of its output. */
export function start(program, args, { input, env, cwd } = {}) {
  // Extra certificates triple the time that Node.js takes to start, and no test leaves this machine.
  const { WARDLINE_STORE: _store, WARDLINE_POLICY: _policy, NODE_EXTRA_CA_CERTS: _extra, ...inherited } = process.env;
  const child = spawn(program, args, { cwd, env: { ...inherited, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  // A program may rightly exit without reading its input.
  child.stdin.on('error', () => {}).end(input);
  const done = once(child, 'close').then(([code, signal]) => ({ code, signal, ...output }));
  return { child, output, done };
}

/** Runs the built command line to its end. */
export const wardline = (args, options) => start(process.execPath, [CLI, ...args], options).done;

/** Starts a module, given as text, in which `createWardline` is the built one. */
export function startScript(source, options) {
  const text = `import { createWardline } from ${JSON.stringify(LIBRARY)};\n${source}`;
  return start(process.execPath, ['--input-type=module', '--eval', text], options);
}
