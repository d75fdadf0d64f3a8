import { TOP_AGE } from '../../../../demography/single-ages.ts';
import { agesOf, isPooled, ownBand } from '../../../../disability/two-surveys/cohorts.ts';
import type { Survey, SurveyPair } from '../../../../disability/two-surveys/cohorts.ts';
import type { EndAges } from '../../../../disability/surveys/interpolate.ts';
import type { SurveyTables } from '../../../../disability/surveys/surveys.ts';
import { fromTo, upTo } from '../../../../numerics/sequences.ts';
import type { AgeBand, MortalityTable, Sex } from '../../../../tables/types.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, listTable } from '../../pieces/placed.ts';
import { placeCurves, placeLines, yearsPastName } from '../curves.ts';
import { shareCell } from '../data.ts';
import type { PlacedSurveys } from '../data.ts';
import { givenHeadcounts, placeHeadcounts } from '../headcounts.ts';
import type { Headcounts } from '../headcounts.ts';
import { placeDeathRates } from '../mortality.ts';

/** Formulas for what one survey says of one band. */
export interface CountFormulas {
  people: string;
  prevalence: string;
  /** For the earlier survey, where deaths come from a life table. */
  survival?: string;
}

export interface Counts {
  /** One a cohort. */
  earlier: CountFormulas[];
  later: CountFormulas[];
  /** One a sex. */
  entrants: CountFormulas[];
}

interface Sources {
  book: Book;
  data: PlacedSurveys;
  tables: SurveyTables;
  pair: SurveyPair;
  ends: EndAges;
}

interface Asked {
  survey: Survey;
  band: AgeBand;
}

type Age = Asked & { age: number };

/** The sum over the dependent states. */
function dependentShare({ flags }: Survey, share: (state: number) => string): string {
  return flags.flatMap((flag, state) => (flag ? share(state) : [])).join('+');
}

/** The formulas for a band that is one row of the survey, and of the population if there is one. */
function givenCount(
  { prevalence, population }: PlacedSurveys,
  { survey, band }: Asked,
): Partial<CountFormulas> {
  const [row, counted] = [prevalence, population ?? prevalence].map((block) =>
    block.rowOf(survey.sex, survey.year, band),
  );
  return {
    ...(counted !== undefined && { people: (population ?? prevalence).table.cell('population', counted) }),
    ...(row !== undefined && {
      prevalence: dependentShare(survey, (state) => shareCell(prevalence, row, state)),
    }),
  };
}

/** The share that is dependent at each age: that of the survey's own band, or from the line between its bands. */
function placeShares(
  { book, data, tables, ends }: Sources,
  sheet: Sheet,
  headcounts: Headcounts,
  ages: Age[],
): string[] {
  const { states } = tables.prevalence;
  const own = ages.map(({ survey, band, age }) => ownBand(survey, band, age));
  const read = ages.filter((_, index) => !own[index]);
  const surveys = [...new Set(read.map(({ survey }) => survey))];
  const firstRow = firstRows(surveys, ({ series }) => series.bands.length);
  const curves = surveys.map((survey) => ({ ...survey, survey: survey.year, bands: survey.series.bands }));
  const readings = read.map(({ survey, age }) => ({
    sex: survey.sex,
    year: survey.year,
    age: isPooled(survey, age)
      ? (): string =>
          `${headcounts.table.cell('age from', headcounts.rowOf(survey.sex, survey.year, age))}+${yearsPastName(book, age)}`
      : age,
    first: firstRow(survey),
    count: survey.series.bands.length,
  }));
  const bands =
    read.length > 0 &&
    placeCurves(book, sheet, 'The surveys’ bands', { ...data, headcounts, states }, curves);
  const onLine =
    bands && placeLines(book, sheet, 'Lines between mean ages', { bands, states, ends }, readings);
  return ages.map((item, index) => {
    const [{ survey }, band] = [item, own[index]];
    const row = (band && data.prevalence.rowOf(survey.sex, survey.year, band)) ?? NaN;
    return dependentShare(survey, (state) =>
      !band && onLine ? onLine(read.indexOf(item), state) : shareCell(data.prevalence, row, state),
    );
  });
}

/** The plain form of `survivalOf`. Gives the formula for the share of those of one age who survive the step. */
function placeSurvival(
  { book, pair }: Sources,
  sheet: Sheet,
  block: Table,
  mortality: MortalityTable,
): (sex: Sex, age: number) => string {
  const { cohorts, surveys, step } = pair;
  const items = surveys.flatMap(([survey], s) => {
    const top = agesOf(survey, cohorts[s][cohorts[s].length - 1]).at(-1) ?? NaN;
    const pooled = isPooled(survey, top) ? top : Infinity;
    const last = isPooled(survey, top) ? Math.max(top, TOP_AGE) : top;
    return fromTo(cohorts[s][0].from, last).map((age) => ({
      sex: survey.sex,
      year: survey.year,
      age,
      pooled,
      last,
    }));
  });
  type Item = (typeof items)[number];
  const wanted = items.flatMap(({ sex, year, age }) =>
    upTo(step).map((on) => ({ sex, year: year + on, age: age + on })),
  );
  const rates = placeDeathRates(book, block, mortality, wanted, () => sheet);
  const table: Table = listTable(sheet, { heading: 'Survival over the step' }, items, [
    { header: 'sex', value: ({ sex }) => sex },
    { header: 'age', value: ({ age }) => age },
    ...upTo(step).map((on) => ({
      key: `year ${on}`,
      header: `survives ${pair.years[0] + on}`,
      format: FINE_CHANCE,
      formula: (_: Item, row: number) => `1-${rates[row * step + on]}`,
    })),
    {
      header: 'survival',
      format: FINE_CHANCE,
      formula: (_, row) => `PRODUCT(${table.row(row, 'year 0', `year ${step - 1}`)})`,
    },
    items.some(({ age, pooled }) => age === pooled) && {
      key: 'alive',
      header: 'weight in the open count',
      format: FINE_CHANCE,
      value: ({ age, pooled }) => (age === pooled ? 1 : null),
      formula: ({ age, pooled }, row) =>
        age > pooled ? `${table.cell('alive', row - 1)}*${table.cell('year 0', row - 1)}` : undefined,
    },
  ]);
  return (sex, age) => {
    const row = items.findIndex((item) => item.sex === sex && item.age === age);
    if (age !== items[row].pooled) return table.cell('survival', row);
    const [alive, survival] = ['alive', 'survival'].map((key) =>
      table.column(key, row, row + items[row].last - age),
    );
    return `SUMPRODUCT(${alive},${survival})/SUM(${alive})`;
  };
}

/** The plain form of `countOf`, by way of single ages. */
function placeRegrouped(
  sources: Sources,
  asked: Asked[],
  survives: (one: Asked) => boolean,
): CountFormulas[] {
  const { book, data, tables, pair } = sources;
  const sheet = book.sheet('Ages', {
    title: 'From the data to each cohort, by single ages',
    notes: [
      'Bands of people are split into single ages. Prevalence is a survey’s own where its bands make up the cohort’s,',
      'and otherwise lies on the line between their mean ages. Each cohort is then the sum of its ages.',
    ],
  });
  const surveys = pair.surveys.flat();
  const headcounts =
    givenHeadcounts(data, surveys) ?? placeHeadcounts(book, sheet, data, pair.population, surveys);
  const ages = asked.flatMap((one) => agesOf(one.survey, one.band).map((age) => ({ ...one, age })));
  const shares = placeShares(sources, sheet, headcounts, ages);
  const survival =
    asked.some(survives) &&
    data.mortality &&
    tables.mortality &&
    placeSurvival(sources, sheet, data.mortality.table, tables.mortality);
  const table = listTable(sheet, { heading: 'Each cohort’s ages' }, ages, [
    { header: 'sex', value: ({ survey }) => survey.sex },
    { header: 'year', value: ({ survey }) => survey.year },
    { header: 'age', value: ({ age }) => age },
    {
      header: 'people',
      format: PEOPLE,
      formula: ({ survey, age }) =>
        headcounts.table.cell('population', headcounts.rowOf(survey.sex, survey.year, age)),
    },
    { header: 'prevalence', format: FINE_CHANCE, formula: (_, row) => shares[row] },
    survival && {
      header: 'survival',
      format: FINE_CHANCE,
      formula: (item) => (survives(item) ? survival(item.survey.sex, item.age) : undefined),
    },
  ]);
  const size = ({ survey, band }: Asked): number => agesOf(survey, band).length;
  const firstRow = firstRows(asked, size);
  return asked.map((one) => {
    const column = (header: string): string =>
      table.column(header, firstRow(one), firstRow(one) + size(one) - 1);
    const people = `SUM(${column('people')})`;
    const mean = (header: string): string => `SUMPRODUCT(${column('people')},${column(header)})/${people}`;
    return {
      people,
      prevalence: `MIN(1,${mean('prevalence')})`,
      ...(survives(one) && { survival: mean('survival') }),
    };
  });
}

/** Each band's people, prevalence and survival: straight from the data where it has that band, and else regrouped. */
export function placeCounts(sources: Sources): Counts {
  const { cohorts, surveys, step, entrantsFrom } = sources.pair;
  const [earlier, later] = [0, 1].map((which) =>
    cohorts.flatMap((byAge, s) =>
      byAge.map(({ from, to, open }) => ({
        survey: surveys[s][which],
        band: { from: from + which * step, to: to + which * step, open },
      })),
    ),
  );
  const entrants = cohorts.map(([band], s) =>
    entrantsFrom[s] === 0 ? earlier[s * cohorts[s].length] : { survey: surveys[s][1], band },
  );
  const survives = ({ survey }: Asked): boolean =>
    cohorts[0][0].survival !== undefined && survey.year === sources.pair.years[0];
  const order = ({ survey }: Asked): number => surveys.flat().indexOf(survey);
  const lacking = [...new Set([...earlier, ...entrants, ...later])]
    .filter((one) => {
      const { people, prevalence } = givenCount(sources.data, one);
      return !people || !prevalence || survives(one);
    })
    .sort((a, b) => order(a) - order(b));
  const regrouped = lacking.length > 0 ? placeRegrouped(sources, lacking, survives) : [];
  const formulas = (one: Asked): CountFormulas => ({
    ...regrouped[lacking.indexOf(one)],
    ...givenCount(sources.data, one),
  });
  return { earlier: earlier.map(formulas), later: later.map(formulas), entrants: entrants.map(formulas) };
}
