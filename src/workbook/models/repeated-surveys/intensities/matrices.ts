import { sumSimple } from 'simple-statistics';
import { hasTrend } from '../../../../disability/intensities/model.ts';
import type { Profile } from '../../../../disability/intensities/model.ts';
import { MOST_CELLS } from '../../../layout/book.ts';
import type { Book } from '../../../layout/book.ts';
import type { Context } from './context.ts';
import { exponentialCells, placeExponential, profileKey } from './exponential.ts';
import type { Intensities, Matrices } from './exponential.ts';

/** What one sheet's plain formulas take: the matrices of some profiles, and cells of its own. */
export interface Need {
  profiles: Profile[];
  cells: number;
}

/** A model's limit, less room for the small tables that no `Need` counts. */
const ROOM = MOST_CELLS - 100_000;

function profilesOf(needs: Need[]): Profile[] {
  const all = needs.flatMap(({ profiles }) => profiles);
  return [...new Map(all.map((profile) => [profileKey(profile), profile])).values()];
}

/** Whether these would fit beside what the book already holds. */
export function hasRoom(book: Book, intensities: Intensities, needs: Need[]): boolean {
  const placed = book.sheets.flatMap(({ tables }) =>
    tables.map(({ extent }) => extent.rows * extent.columns),
  );
  const own = needs.map(({ cells }) => cells);
  return sumSimple([...placed, ...own]) + exponentialCells(intensities, profilesOf(needs)) <= ROOM;
}

/** Whether one matrix serves a sex and age in every year. An edit may have given a static model a trend. */
export function isTimeless({ values, model }: Context): boolean {
  return values.form === 'static' && !hasTrend(model);
}

/**
 * Places each matrix that is needed, once. Each of `wanted`, in order, is served if there is still room for it, and
 * `essential` always is.
 */
export function placeMatrices(
  context: Context,
  essential: Need,
  wanted: Need[],
): { essential: Matrices; wanted: (Matrices | undefined)[] } {
  const { book, values, settings, panel, model, fitted } = context;
  const offset = values['age offset'];
  const coefficients = { model, table: fitted, offset, offsetName: settings.name('age offset') };
  const timeless = isTimeless(context);
  const serving = (profile: Profile): Profile =>
    timeless ? { sex: profile.sex, age: profile.age, year: panel.years[panel.years.length - 1] } : profile;
  const shared = (needs: Need[]): Need[] =>
    needs.map((need) => ({ ...need, profiles: need.profiles.map(serving) }));
  const served = wanted.reduce(
    (needs, need) => (hasRoom(book, coefficients, shared([...needs, need])) ? [...needs, need] : needs),
    [essential],
  );
  const profiles = profilesOf(shared(served)).sort(
    (a, b) => a.year - b.year || panel.sexes.indexOf(a.sex) - panel.sexes.indexOf(b.sex) || a.age - b.age,
  );
  const { chance, flow } = placeExponential(book, coefficients, profiles);
  if (timeless) {
    book.check(
      'Every trend coefficient is 0, as one matrix serves all years. If not, run the model with a trend',
      () => `SUMPRODUCT(ABS(${fitted.column(5)}))`,
      0,
    );
  }
  const matrices: Matrices = {
    chance: (profile, from, to) => chance(serving(profile), from, to),
    flow: (profile, weights, to) => flow(serving(profile), weights, to),
  };
  return {
    essential: matrices,
    wanted: wanted.map((need) => (served.includes(need) ? matrices : undefined)),
  };
}
