import { pickSeries } from '../../../demography/series.ts';
import { TOP_AGE } from '../../../demography/single-ages.ts';
import { lastAgeOf } from '../../../disability/rickayzen-walsh/cohort.ts';
import type { ParameterSet } from '../../../disability/rickayzen-walsh/parameters.ts';
import { readParameters } from '../../../disability/rickayzen-walsh/read.ts';
import {
  deathProbabilities,
  GOMPERTZ_GROWTH,
  transitionsOf,
} from '../../../disability/rickayzen-walsh/transitions.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import { InputError } from '../../../tables/errors.ts';
import { readOptions } from '../../../tables/options.ts';
import { readAgeTable, readMortality, readPrevalence } from '../../../tables/read.ts';
import type { AgeTable, MortalityTable, PrevalenceTable, Sex } from '../../../tables/types.ts';
import type { Book } from '../../layout/book.ts';
import type { Tables } from '../../model.ts';
import type { Placed } from '../pieces/placed.ts';
import { placeSingleAges } from '../pieces/single-ages.ts';
import { required } from '../pieces/slots.ts';
import { layoutCompactProjection } from '../projection/compact.ts';
import { placeCohort } from './cohort-sheet.ts';
import { placeFit } from './fit-sheet.ts';
import { placeParameters } from './parameters-sheet.ts';
import { projectionFrame } from './people.ts';
import { ONE_SURVEY_SETTINGS } from './settings.ts';
import { placeTransitions } from './transitions-sheet.ts';
import { populationWeights, survivorWeights } from './weights.ts';
import { placeWorking } from './working-sheet.ts';
import type { Working } from './working-sheet.ts';

interface Inputs {
  prevalence: Placed<PrevalenceTable>;
  mortality: Placed<MortalityTable>;
  /** Weights the ages within a band. */
  population?: Placed<AgeTable>;
  /** Starts the projection. */
  people: Placed<AgeTable>;
}

type LifeTableQ = (sex: Sex, age: number) => string;

const READING_ORDER = ['Inputs', 'Parameters', 'Fit', 'Onset', 'Transitions', 'Projection'];

function placeInputs(book: Book, blocks: Tables): Inputs {
  const sheet = book.sheet('Inputs', {
    title: 'Inputs',
    notes: [
      'The tables as they were understood. The formulas read these copies, so an edit here recalculates the model.',
    ],
  });
  const prevalence = {
    table: sheet.block('prevalence', { heading: 'Prevalence', output: 'observed', format: '0.00000' }),
    data: readPrevalence(required(blocks, 'prevalence')),
  };
  const mortality = {
    table: sheet.block('mortality', { heading: 'Mortality', output: 'mortality' }),
    data: readMortality(required(blocks, 'mortality')),
  };
  const placePeople = (key: string, heading: string): Placed<AgeTable> => ({
    table: sheet.block(key, { heading }),
    data: readAgeTable(required(blocks, key), 'population'),
  });
  const population = blocks.population && placePeople('population', 'Population');
  const people = population && !blocks.people ? population : placePeople('people', 'People to project');
  if (blocks.assumptions) sheet.block('assumptions', { heading: 'Assumptions given to the fit' });
  book.settings(sheet, ONE_SURVEY_SETTINGS, { heading: 'Settings of the last fit' });
  return { prevalence, mortality, population, people };
}

function placeLifeTable(book: Book, mortality: Placed<MortalityTable>, sets: ParameterSet[]): LifeTableQ {
  const sheet = book.sheet('Mortality', {
    title: 'Mortality by single age',
    notes: ['The one-year probability of death, from the table on the Inputs sheet.'],
  });
  const [{ interpolation, extension }] = sets;
  const { q } = placeSingleAges(book, sheet, mortality, { interpolation, extension });
  const firstAges = new Map<Sex, number>();
  for (const set of sets) {
    const { firstAge } = deathProbabilities(set, mortality.data, set);
    firstAges.set(set.sex, firstAge);
    if (set.values['entry age'] < firstAge)
      throw new InputError(
        `mortality: starts at age ${firstAge}, but the entry age is ${set.values['entry age']}.`,
      );
    if (set.interpolation !== interpolation || set.extension !== extension)
      throw new InputError('parameters: the sexes differ in interpolation or extension; expected the same.');
  }
  return (sex, age) => {
    const [series, first] = [
      pickSeries(mortality.data.series, { sex }, 'mortality'),
      firstAges.get(sex) ?? 0,
    ];
    if (age >= first) return q(series, age);
    const growth = book.constant(
      'Gompertz growth',
      GOMPERTZ_GROWTH,
      "Yearly rise of mortality below the table's first age",
    );
    return `${q(series, first)}/${growth}^${first - age}`;
  };
}

function placeDraws(book: Book): void {
  const sheet = book.sheet('Draws', {
    title: 'Refits behind the ranges',
    notes: ['Values from the last fit: each row refits a resampled survey, other assumptions, or both.'],
  });
  sheet.block('draws', {
    heading: 'Draws',
    output: 'draws',
    style: (_, column) => (column < 3 ? 'label' : 'solved'),
  });
}

export function layoutOneSurvey(book: Book, blocks: Tables): void {
  const { prevalence, mortality, population, people } = placeInputs(book, blocks);
  const sets = readParameters(required(blocks, 'parameters'));
  const parameters = placeParameters(book, required(blocks, 'parameters'), sets);
  const lifeTableQ = placeLifeTable(book, mortality, sets);

  const plainParts = new Map(
    (book.plain ? sets : []).map((set) => {
      const { sex } = set;
      const { bands } = pickSeries(prevalence.data.series, { sex }, 'prevalence', 'parameters');
      const ages = fromTo(
        Math.min(set.values['entry age'], bands[0].from),
        Math.max(TOP_AGE, lastAgeOf(bands[bands.length - 1])),
      );
      const q = (age: number): string => lifeTableQ(sex, age);
      const working = placeWorking(book, {
        set,
        ages,
        parameter: (label) => parameters.name(sex, label),
        lifeTableQ: q,
      });
      return [
        sex,
        {
          working,
          weights: population
            ? populationWeights(working, population, sex, bands, q)
            : survivorWeights(working),
        },
      ];
    }),
  );
  const plainOf = (sex: Sex): NonNullable<ReturnType<typeof plainParts.get>> => {
    const parts = plainParts.get(sex);
    if (!parts) throw new InputError(`parameters: found no rows for ${sex}, which prevalence has.`);
    return parts;
  };
  const model = `${parameters.table.range('sex', 'value', -1)},${mortality.table.all()}`;
  const transitions = placeTransitions(
    book,
    transitionsOf(sets, mortality.data),
    () => `LTC.TRANSITIONS(${model})`,
    (sex): Working => plainOf(sex).working,
  );
  const fitted = placeFit(book, {
    observed: prevalence,
    spill: () =>
      `LTC.MODELPREV(${prevalence.table.all()},${model}${population ? `,${population.table.all()}` : ''})`,
    share: (sex, band, state) => {
      const { working, weights } = plainOf(sex);
      const [from, to] = [working.rowOf(band.from), working.rowOf(lastAgeOf(band))];
      const [weight, key] = [weights(band.from, lastAgeOf(band)), `share ${state}`];
      return `IF(SUM(${weight})>0,SUMPRODUCT(${weight},${working.table.column(key, from, to)})/SUM(${weight}),${working.table.cell(key, from)})`;
    },
  });
  placeCohort(book, {
    transitions,
    parameter: parameters.name,
    lifeTableQ,
    withRanges: blocks.onsetRanges !== undefined,
  });
  const settings = readOptions(blocks.settings, ONE_SURVEY_SETTINGS);
  layoutCompactProjection(
    book,
    { population: people, transitions, prevalence: fitted },
    settings['projection years'],
    projectionFrame(transitions.data, people.data),
  );
  if (blocks.draws) placeDraws(book);

  const rank = (key: string): number =>
    READING_ORDER.includes(key) ? READING_ORDER.indexOf(key) : READING_ORDER.length;
  book.sheets.sort((a, b) => rank(a.key) - rank(b.key));
}
