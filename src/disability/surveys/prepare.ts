import { mortalityFor } from '../../demography/single-ages.ts';
import { fromTo } from '../../numerics/sequences.ts';
import type { Grid } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import type { Panel, PanelCell } from '../../tables/panel.ts';
import { seriesLabel } from '../../tables/series.ts';
import { BAND_HEADERS } from '../../tables/write.ts';
import { headcountIn, populationOf } from './headcount.ts';
import type { Headcount } from './headcount.ts';
import { curveIn, sharesAt } from './interpolate.ts';
import type { BandCurve } from './interpolate.ts';
import { firstAgeOf, SURVEY_OPTIONS, surveysIn, yearsBetween } from './surveys.ts';
import type { Surveys, SurveyTables } from './surveys.ts';

export const PANEL_OPTIONS = {
  ...SURVEY_OPTIONS,
  'last age': {
    type: 'number',
    integer: true,
    min: 1,
    max: 120,
    help: 'The oldest age fitted. When left out: 99, or the last single age of the data if that is lower.',
  },
  migration: {
    type: 'choice',
    choices: ['survivors', 'opening', 'none'],
    captions: { survivors: 'Share of survivors', opening: 'Share of the opening population', none: 'None' },
    default: 'survivors',
    help: 'Cohort change net of deaths, as a share of survivors or (as in the paper) of the opening population.',
    expert: true,
  },
} as const satisfies OptionSpecs;

export type PanelOptions = OptionValues<typeof PANEL_OPTIONS>;

export interface Prepared extends Panel {
  surveys: Surveys;
  /** By year, then sex. */
  curves: BandCurve[][];
  headcounts: Headcount[][];
}

const USUAL_LAST_AGE = 99;
const FEWEST_AGES = 3;
const MOST_CELLS = 12_000;

function agesOf(surveys: Surveys, headcounts: Headcount[], options: PanelOptions): number[] {
  const series = surveys.sexes.flatMap((sex) => surveys.years.map((year) => surveys.of(sex, year)));
  const counted = Math.max(...headcounts.map(({ first }) => first));
  const first =
    options['first age'] === undefined
      ? Math.max(counted, firstAgeOf(series))
      : firstAgeOf(series, options['first age']);
  if (first < counted)
    throw new InputError(`first age: found ${first}, but population starts at age ${counted}.`);
  const lastCounted = Math.min(...headcounts.map(({ last, open }) => last - (open ? 1 : 0)));
  const lastSurveyed = Math.min(
    ...series.flatMap(({ bands }) => bands.slice(-1)).map(({ to, open }) => (open ? Infinity : to)),
  );
  const last = options['last age'] ?? Math.min(USUAL_LAST_AGE, lastCounted, lastSurveyed);
  if (last > lastCounted)
    throw new InputError(`last age: found ${last}, but the population's single ages end at ${lastCounted}.`);
  if (last > lastSurveyed)
    throw new InputError(`last age: found ${last}, but prevalence ends at age ${lastSurveyed}.`);
  if (last - first + 1 >= FEWEST_AGES) return fromTo(first, last);
  throw new InputError(
    `first age and last age: found ${first} to ${last}; expected at least ${FEWEST_AGES} ages.`,
  );
}

function migrationOf(
  { people, qx, ...where }: PanelCell,
  next: PanelCell,
  rule: PanelOptions['migration'],
): number {
  if (qx === undefined || rule === 'none') return 0;
  if (qx === 1)
    throw new InputError(
      `mortality (${seriesLabel(where)}): nobody survives age ${where.age}. Lower "last age".`,
    );
  return rule === 'opening' ? next.people / people - (1 - qx) : next.people / (people * (1 - qx)) - 1;
}

/** Fills repeated surveys in to every year and single age (Park and Sherris, section 3.2.1). */
export function preparePanel(
  { prevalence, population, mortality }: SurveyTables,
  options: PanelOptions,
): Prepared {
  const all = surveysIn(prevalence, options.group);
  const surveys = { ...all, years: yearsBetween(all, options['first survey'], options['last survey']) };
  const { sexes, group, states } = surveys;
  const years = fromTo(surveys.years[0], surveys.years[surveys.years.length - 1]);
  const people = populationOf(surveys, population);
  const headcounts = years.map((year) => sexes.map((sex) => headcountIn(people, { sex, group }, year)));
  const ages = agesOf(surveys, headcounts.flat(), options);
  if (years.length * sexes.length * ages.length > MOST_CELLS) {
    throw new InputError(
      `prevalence: ${years.length} years and ${ages.length} ages make more than ${MOST_CELLS.toLocaleString('en')} cells to fit. Set "first survey" or "first age".`,
    );
  }
  const ends = options['end ages'];
  const curves = years.map((year, y) =>
    sexes.map((sex, s) => curveIn(surveys, sex, year, headcounts[y][s], ends)),
  );
  const cells = years.map((year, y) =>
    sexes.map((sex, s) => {
      const rates =
        mortality && mortalityFor(mortality, { sex, year, group }, { from: ages[0], wantedBy: 'prevalence' });
      const { first, counts } = headcounts[y][s];
      return ages.map((age): PanelCell => {
        if (!(counts[age - first] > 0))
          throw new InputError(
            `population (${seriesLabel({ sex, year })}): found nobody aged ${age}. Set "first age" or "last age" to leave that age out.`,
          );
        return {
          sex,
          year,
          age,
          people: counts[age - first],
          shares: sharesAt(curves[y][s], age, ends),
          qx: rates?.q(age),
        };
      });
    }),
  );
  cells
    .slice(0, -1)
    .forEach((bySex, y) =>
      bySex.forEach((byAge, s) =>
        byAge
          .slice(0, -1)
          .forEach(
            (cell, a) => (cell.migration = migrationOf(cell, cells[y + 1][s][a + 1], options.migration)),
          ),
      ),
    );
  return { states, sexes, years, ages, cells, surveys, curves, headcounts };
}

export const CURVE_HEADERS = ['sex', 'year', ...BAND_HEADERS, 'mean age'];

/** The first step of the preparation: each band's prevalence in every year. */
export function curvesGrid({ states, curves }: Prepared): Grid {
  const rows = curves
    .flat()
    .flatMap(({ sex, year, bands, meanAges, shares }) =>
      bands.map(({ from, to, open }, band) => [sex, year, from, to, open, meanAges[band], ...shares[band]]),
    );
  return [[...CURVE_HEADERS, ...states], ...rows];
}
