import { callFunction } from '../src/functions/catalogue.ts';
import { csvGrid, publishedPath } from '../test/support/files.ts';
import { medianSeconds, report } from './measure.ts';

const printed = csvGrid(publishedPath('malaysia-whs-2002-parameters'))
  .slice(1)
  .map(([label, male]) => [label, male]);
const mortality = csvGrid(publishedPath('malaysia-2002-mortality')).filter(([sex]) => sex !== 'female');

/** A host hands every call its own copy of each range. */
async function tenThousand(label: string, name: string, ...ranges: unknown[]) {
  const calls = Array.from({ length: 10_000 }, (_, index) => [18 + (index % 90), ...structuredClone(ranges)]);
  const seconds = await medianSeconds(() => calls.forEach((given) => callFunction(name, ...given)));
  report(`10,000 calls of ${label}`, seconds, 's', { atMost: 0.2 });
}

for (const basis of ['malaysia-whs-2002', 'general']) {
  const parameters = [['basis', basis], ...printed];
  await tenThousand(`NEWDIS, ${basis}`, 'NEWDIS', parameters);
  await tenThousand(`TRANSMATRIX with a table, ${basis}`, 'TRANSMATRIX', parameters, mortality);
  await tenThousand(`TRANSMATRIX with a number, ${basis}`, 'TRANSMATRIX', parameters, 0.02);
}
