import type { Book } from '../../../layout/book.ts';
import type { Tables } from '../../../model.ts';
import type { ChartLook } from '../../../spec.ts';
import { optionsTable } from '../../pieces/options.ts';
import { required } from '../../pieces/slots.ts';
import { placeTransitions, startFrame } from '../lives/frame.ts';
import { placeRanges } from '../lives/ranges.ts';
import { placeCare, placeChances, placeQalys, placeYears } from './results.ts';
import type { Basis } from './results.ts';
import { EXPECTANCY_SETTINGS, readLifetimes } from './settings.ts';
import { placeSullivan, planSullivan } from './sullivan.ts';
import { LifetimeWorking, placeFlags } from './working.ts';

export const RANGES_LOOK = { format: '0.000', curve: { yTitle: 'Chance of being in care', yFormat: '0%' } };

const LENGTH_CHART: ChartLook = {
  type: 'scatter',
  title: 'The chance of spending longer in care',
  xTitle: 'Years in care over a lifetime',
  yTitle: 'Chance',
  yFormat: '0%',
};

function placeSimulation(book: Book): void {
  const sheet = book.sheet('Simulation', {
    title: 'Simulated lives',
    notes: [
      'Values from the last run, for the seed in the settings. They do not recalculate. p5 is the 5th percentile.',
    ],
  });
  sheet.block('simulation', { heading: 'Distributions', style: 'solved', format: '0.00' });
  const lengths = sheet.block('lengths', {
    heading: 'Longer care',
    style: 'solved',
    format: '0.0%',
  });
  const series = lengths.spec.columns.slice(1).map(({ header }, colour) => ({
    name: String(header),
    x: lengths.area(0),
    y: lengths.area(colour + 1),
    colour,
  }));
  sheet.chart({ ...LENGTH_CHART, series });
}

export function layoutExpectancies(book: Book, blocks: Tables): void {
  const { table, values, bases, inCare } = readLifetimes(blocks);
  const inputs = book.sheet('Inputs', { title: 'Whose lifetime' });
  const settings = book.settings(inputs, EXPECTANCY_SETTINGS);
  const utilities =
    blocks.utilities &&
    inputs.block('utilities', {
      heading: 'Utilities',
      below: true,
      style: (_, column) => (column === 0 ? 'label' : 'input'),
    });
  const years = book.sheet('Years', {
    leads: true,
    title: 'Expected years in each state',
    notes: ['Exact, with moves in the middle of a step. The standard deviation is that between lives.'],
  });
  const care = book.sheet('Care', { leads: true, title: 'The chance and length of care' });
  const quality =
    utilities && book.sheet('Quality', { leads: true, title: 'Quality-adjusted life expectancy' });
  const chances = book.sheet('Chances', { title: 'The chance of each state at each birthday' });
  placeSimulation(book);
  placeRanges(book, blocks, RANGES_LOOK);
  const sheet = book.sheet('Transitions', { title: 'Transition probabilities' });
  const rates = placeTransitions(book, sheet, 'transitions', required(blocks, 'transitions').cells, {
    heading: 'Transitions',
  });
  const setup = book.sheet('Setup', { title: 'Working: what the formulas take from the inputs' });
  const frame = startFrame(
    { book, table, values, settings, ageHeader: 'age' },
    setup,
    book.plain ? { 'care states': values['care states'] } : {},
  );
  const flags = book.plain ? placeFlags(frame, setup, inCare) : undefined;

  for (const subjects of bases) {
    const { rates: kind = 'cohort' } = subjects[0];
    const working = flags && new LifetimeWorking(frame, subjects, rates, flags);
    const basis: Basis = {
      frame,
      subjects,
      working: () => working as LifetimeWorking,
      call(name, args, fixed, linked = []) {
        const labels = ['sex', 'year', 'to age', ...linked];
        const options = book.plain
          ? undefined
          : optionsTable(setup, settings, labels, { rates: kind, ...fixed }, `${name}, ${kind}`);
        return () =>
          `LTC.${name}(${[rates.placed.all(), frame.ages, ...args, settings.name('state'), options?.all()].join(',')})`;
      },
    };
    const placedYears = placeYears(years, basis);
    placeCare(care, basis);
    if (quality) placeQalys(quality, basis, utilities);
    if (kind === 'cohort') placeChances(chances, basis, placedYears);
  }
  if (blocks.prevalence)
    placeSullivan(frame, planSullivan(blocks.prevalence, blocks.mortality, values), years, setup);
}
