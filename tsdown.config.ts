import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: { index: 'src/index.ts', node: 'src/adapters/node.ts', cli: 'src/cli/main.ts' },
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  dts: { entry: ['src/index.ts', 'src/adapters/node.ts'] },
  checks: { pluginTimings: false },
  // Otherwise shared code can be folded into cli.js, and importing the library would run the command line.
  inputOptions: { preserveEntrySignatures: 'strict', experimental: { chunkOptimization: false } },
});
