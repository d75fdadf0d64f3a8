import { prepareSimulation } from '../src/disability/simulation/prepare.ts';
import { readSimulationTables } from '../src/disability/simulation/read.ts';
import { SIMULATION_OPTIONS } from '../src/disability/simulation/settings.ts';
import { simulate } from '../src/disability/simulation/simulate.ts';
import { readOptions } from '../src/tables/options.ts';
import { readTransitions } from '../src/tables/read.ts';
import { MADE_UP_TRANSITIONS } from '../src/workbook/models/valuation/lives/example.ts';
import { australianFertility, australianMortality, australianPopulation } from '../test/support/australia.ts';
import { source } from '../test/support/files.ts';
import { medianSeconds, peakMegabytes, report } from './measure.ts';

// Australia by single age to 100+, with all three components fitted to 1968-2004 and drawn on every path.
const tables = readSimulationTables(
  source(australianPopulation(1968, 2004)),
  source(australianMortality(1968, 2004)),
  { fertility: source(australianFertility()) },
);
const settings = { ...readOptions(undefined, SIMULATION_OPTIONS), 'first year': 1968, 'top age': 100 };
const prepared = prepareSimulation(tables, 20, settings);
const secondsFor = (paths: number, repeats: number, from = prepared): Promise<number> =>
  medianSeconds(() => simulate({ ...from, settings: { ...from.settings, paths } }), repeats);

report(
  'Fitting mortality, fertility and migration',
  await medianSeconds(() => prepareSimulation(tables, 20, settings), 3),
  's',
);
const thousand = await secondsFor(1000, 5);
report('1,000 paths of 20 years', thousand, 's', { atMost: 1 });
report('10,000 paths, over 1,000', (await secondsFor(10_000, 1)) / thousand, 'times', { atMost: 12 });
report('Peak memory', peakMegabytes(), 'MB', { atMost: 500 });

const byState = prepareSimulation(
  { ...tables, transitions: readTransitions(source(MADE_UP_TRANSITIONS)) },
  20,
  settings,
);
report('1,000 paths in three states of disability', await secondsFor(1000, 1, byState), 's');
