// Runs every benchmark, or those named: npm run bench -- guard standing
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';

const BENCHMARKS = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.js') && file !== 'run.js')
  .map((file) => file.slice(0, -'.js'.length));

const names = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
const unknown = names.filter((name) => !BENCHMARKS.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark called ${unknown.join(' or ')}. Choose from: ${BENCHMARKS.join(', ')}.`);
  process.exit(2);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`Node.js ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}, ${memory}`);
for (const name of names) {
  const { title, run } = await import(`./${name}.js`);
  console.log(`\n${title}`);
  for await (const line of run()) console.log(`  ${line}`);
}
