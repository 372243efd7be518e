import { defineConfig } from 'tsdown';

const adapters = Object.fromEntries(
  ['node', 'express', 'fastify', 'fetch', 'hono', 'ai-sdk', 'langchain', 'openai-agents', 'mcp'].map((name) => [
    name,
    `src/adapters/${name}.ts`,
  ]),
);

/** The server has its own copy of Hono. The adapter's types must be those of the app's. */
const isBundled = (id: string, importer = ''): boolean =>
  /^(?:kysely$|zod\/mini$|@hono\/|@modelcontextprotocol\/(?:server|core)(?:\/|$))/.test(id) ||
  (/^hono(?:\/|$)/.test(id) && !/src[\\/]adapters/.test(importer));

export default defineConfig({
  entry: { index: 'src/index.ts', ...adapters, server: 'src/server/index.ts', cli: 'src/cli/main.ts' },
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  dts: { entry: ['src/index.ts', 'src/server/index.ts', ...Object.values(adapters)] },
  // Loading their hundreds of files took half of every start. scripts/build.js ships their licences.
  deps: { alwaysBundle: isBundled },
  outputOptions: { comments: { legal: true, annotation: true, jsdoc: false } },
  checks: { pluginTimings: false },
  // Otherwise shared code can be folded into cli.js, and importing the library would run the command line.
  inputOptions: { preserveEntrySignatures: 'strict', experimental: { chunkOptimization: false } },
});
