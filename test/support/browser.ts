import { chromium } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';
import { programPath } from '../../scripts/programs.js';

/** Not a secure context, as a site on plain HTTP is not. Chromium resolves it to loopback, and nothing else at all. */
export const PLAIN_HOST = 'shop.test';
export const OTHER_HOST = 'elsewhere.test';

/** Call at the top of a file. Gives a function that opens a page in a fresh profile of one shared Chromium. */
export function useChromium() {
  let launched = null;
  afterAll(async () => (await launched)?.close());
  return async (options = {}) => {
    launched ??= chromium.launch({
      executablePath: programPath('chromium'),
      args: ['--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'],
    });
    const context = await (await launched).newContext(options);
    onTestFinished(() => context.close());
    return context.newPage();
  };
}
