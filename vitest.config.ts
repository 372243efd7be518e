import { configDefaults, defineConfig } from 'vitest/config';
import { missingPrograms, PROGRAMS } from './scripts/programs.js';

// scripts/install-programs.js has named these. In CI they run, and fail.
const unrunnable = process.env.CI === 'true' ? [] : missingPrograms().flatMap((name) => PROGRAMS[name].suites);

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: [...configDefaults.exclude, ...unrunnable],
    setupFiles: ['test/support/seed.ts'],
    // The tests mostly wait for servers and processes, so no core is kept free.
    maxWorkers: '100%',
    // Loading the library afresh costs each file a second, so files share a process and must leave it as they found it.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
