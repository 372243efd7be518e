// Holds the layers in order: a folder may import only from those below it. Usage: check-imports.js [folder with a src]
import { existsSync } from 'node:fs';
import { cruise } from 'dependency-cruiser';

const FEATURES = ['http', 'activity', 'ai', 'review', 'notify', 'access'];
const LAYERS = [
  ['cli'],
  ['server'],
  ['adapters'],
  ['replay'],
  ['compose'],
  FEATURES,
  ['engine'],
  ['store'],
  ['core'],
  ['text'],
];

const within = (folders) => `^src/(?:${folders.join('|')})/`;
const rule = (name, from, to) => ({ name, severity: 'error', from, to });
const forbidden = [
  ...LAYERS.flatMap((layer, depth) =>
    layer.map((folder) =>
      rule(
        `${folder}-imports-only-lower-layers`,
        { path: within([folder]) },
        { path: '^src/', pathNot: within([folder, ...LAYERS.slice(depth + 1).flat()]) },
      ),
    ),
  ),
  rule('every-folder-is-a-layer', { path: '^src/[^/]+/', pathNot: within(LAYERS.flat()) }, {}),
  rule('core-and-text-are-pure', { path: within(['core', 'text']) }, { pathNot: '^src/' }),
  rule(
    'console-takes-only-types-from-the-source',
    { path: '^console/' },
    { path: '^src/', dependencyTypesNot: ['type-only'] },
  ),
  rule('console-speaks-only-to-the-api', { path: '^console/' }, { path: '^src/', pathNot: '^src/server/api/' }),
  rule('source-does-not-import-the-console', { path: '^src/' }, { path: '^console/' }),
  rule('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
];

process.chdir(process.argv[2] ?? '.');
const { output } = await cruise(['src', 'console'].filter(existsSync), {
  validate: true,
  ruleSet: { forbidden },
  tsPreCompilationDeps: true,
  exclude: '\\.test\\.ts$|/fixtures/',
  doNotFollow: { path: 'node_modules' },
});

const { violations, totalCruised } = output.summary;
for (const { from, to, rule } of violations) console.error(`${from} -> ${to}: ${rule.name}`);
// With a compiler that it does not know, the tool reads nothing and finds nothing wrong.
const readTypeScript = output.modules.some(
  ({ source, dependencies }) => source.endsWith('.ts') && dependencies.length > 0,
);
if (!readTypeScript) console.error('No import was read, so nothing was checked.');
if (violations.length > 0 || !readTypeScript) process.exit(1);
console.log(`Imports point the right way in ${totalCruised} modules.`);
