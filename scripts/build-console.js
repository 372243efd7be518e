// Builds the console alone, into dist/console. With --watch it builds again on every change.
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

// A test runner sets this otherwise, which would bundle React's development build.
process.env.NODE_ENV = 'production';

await build({
  configFile: false,
  root: fileURLToPath(new URL('../console', import.meta.url)),
  base: './',
  logLevel: 'warn',
  build: {
    outDir: '../dist/console',
    emptyOutDir: true,
    // The first browsers with popovers, and with light-dark(), on which the themes rest.
    target: ['chrome123', 'firefox125', 'safari17.5'],
    // Files stay files, which the server lets browsers keep.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    license: { fileName: 'LICENSES.txt' },
    reportCompressedSize: false,
    watch: process.argv.includes('--watch') ? {} : null,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
