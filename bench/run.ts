import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

// Each benchmark gets a process of its own, so that its peak memory is its own. `npm run bench -- fit` picks by name.
const folder = fileURLToPath(new URL('.', import.meta.url));
const wanted = process.argv.slice(2);
const files = readdirSync(folder)
  .filter((file) => file.endsWith('.bench.ts'))
  .filter((file) => wanted.length === 0 || wanted.some((name) => file.includes(name)));

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const file of files) {
  console.log(`\n${file.replace('.bench.ts', '')}`);
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', folder + file], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
