// npm run build [-- pane playground node types]: builds the targets named, or all of them, into dist/.
import { buildNode, buildTypes } from './build/node.ts';
import { buildPane, buildPlayground } from './build/web.ts';

const targets: Record<string, () => Promise<void>> = {
  pane: buildPane,
  playground: buildPlayground,
  node: buildNode,
  types: buildTypes,
};

const known = Object.keys(targets);
const asked = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = asked.find((name) => !known.includes(name));
if (unknown) {
  console.error(`"${unknown}" is not a target. Expected any of: ${known.join(', ')}.`);
  process.exit(2);
}

// React and Fluent pick their production code by this, whatever the caller (Jest, say) has set.
process.env.NODE_ENV = 'production';

for (const name of asked) {
  const started = performance.now();
  await targets[name]();
  // Standard output belongs to `npm pack`, which runs this script.
  console.error(`Built ${name} in ${((performance.now() - started) / 1000).toFixed(1)} s`);
}
