import { drawPoisson } from '../../../numerics/distributions.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import type { Grid } from '../../../tables/cells.ts';
import { deathsGrid } from '../../../tables/forecasting.ts';
import type { AgeBand, AgeSeries, AgeTable, Sex } from '../../../tables/types.ts';
import { ageGrid, mortalityGrid } from '../../../tables/write.ts';
import type { ModelExample } from '../../model.ts';
import { lazyExample } from '../pieces/slots.ts';

// A made-up country of some ten million people, whose rates follow smooth laws with a little chance.

export function madeUpExample(
  title: string,
  tables: () => Record<string, Grid>,
  settings?: ModelExample['settings'],
): ModelExample {
  return lazyExample({ title, credit: 'A made-up country, for trying the model only.', settings }, tables);
}

const SEXES = ['male', 'female'] as const;
const YEARS = fromTo(1995, 2024);
const rounded = (value: number): number => Number(value.toPrecision(4));

const bandsFrom = (starts: number[], end?: number): AgeBand[] =>
  starts.map((from, i) => {
    const next = starts[i + 1] ?? end;
    return { from, to: next === undefined ? from : next - 1, open: next === undefined };
  });

/** A seeded random walk, one value a year, whose steps lie within ± `size`. */
function wander(seed: number, size: number): number[] {
  const random = seededRandom(seed);
  let level = 0;
  return YEARS.map(() => (level += size * (2 * random() - 1)));
}

const peopleAged = (sex: Sex, age: number): number =>
  66_000 *
  Math.exp(-((age / (sex === 'male' ? 80 : 85)) ** 7)) *
  (1 + 0.2 * Math.exp(-(((age - 40) / 18) ** 2)));

const peopleIn = (sex: Sex, { from, to, open }: AgeBand): number =>
  Math.round(fromTo(from, open ? 110 : to).reduce((sum, age) => sum + peopleAged(sex, age), 0));

/** `lead` puts a country that many years ahead on the same road. */
export function madeUpMortality(lead = 0): Grid {
  const random = seededRandom(1 + lead);
  const shocks = wander(2 + lead, 1.6);
  const series = SEXES.flatMap((sex) =>
    YEARS.map((year, t) => ({
      sex,
      year: year - lead,
      rows: bandsFrom([0, 1, ...fromTo(5, 90, 5)]).map((band) => {
        const age = band.open ? 93 : (band.from + band.to) / 2;
        const level = 0.009 * Math.exp(-1.6 * age) + 0.0003 + 0.00003 * Math.exp(0.098 * age);
        const male = sex === 'male' ? 1.2 + 0.6 * Math.exp(-(((age - 40) / 30) ** 2)) - 0.003 * t : 1;
        const exposure = peopleIn(sex, band);
        const rate = male * level * Math.exp(-(0.028 - 0.00022 * age) * (t + shocks[t]));
        return { ...band, exposure, value: rounded(drawPoisson(random, rate * exposure) / exposure) };
      }),
    })),
  );
  return mortalityGrid({ measure: 'mx', series, notes: [] });
}

export function madeUpFertility(): Grid {
  const [level, timing] = [wander(3, 0.05), wander(4, 0.12)];
  const series = YEARS.map((year, t): AgeSeries => ({
    sex: 'female',
    year,
    rows: bandsFrom(fromTo(15, 45, 5), 50).map((band) => ({
      ...band,
      value: rounded(0.125 * Math.exp(level[t] - ((band.from + 2 - 28 - 0.06 * t - timing[t]) / 8.5) ** 2)),
    })),
  }));
  return ageGrid({ series, notes: [] }, 'fertility');
}

export function madeUpMigration(): Grid {
  const random = seededRandom(5);
  const waves = YEARS.map((_, t) => 1 + 0.4 * Math.sin(t / 2) + 0.6 * (random() - 0.5));
  const series = SEXES.flatMap((sex) =>
    YEARS.map((year, t): AgeSeries => ({
      sex,
      year,
      rows: bandsFrom(fromTo(0, 60, 10), 70).map((band) => ({
        ...band,
        value: Math.round(
          waves[t] * (1200 + 6000 * Math.exp(-(((band.from - 22) / 11) ** 2))) -
            22 * band.from +
            400 * (random() - 0.5),
        ),
      })),
    })),
  );
  return ageGrid({ series, notes: [] }, 'migration');
}

export function madeUpPopulation(): Grid {
  const series = SEXES.map((sex) => ({
    sex,
    year: 2025,
    rows: bandsFrom(fromTo(0, 90, 5)).map((band) => ({ ...band, value: peopleIn(sex, band) })),
  }));
  return ageGrid({ series, notes: [] });
}

/** Single ages over five years, in which young adults arrive. */
export function madeUpCounts(): Record<'population' | 'deaths' | 'births', Grid> {
  const years = fromTo(2020, 2024);
  const bands = bandsFrom(fromTo(0, 90));
  const table = (within: number[], value: (sex: Sex, band: AgeBand, t: number) => number): AgeTable => {
    const series = SEXES.flatMap((sex) =>
      within.map((year, t) => ({
        sex,
        year,
        rows: bands.map((band) => ({ ...band, value: Math.round(value(sex, band, t)) })),
      })),
    );
    return { series, notes: [] };
  };
  const dying = (sex: Sex, { from, open }: AgeBand): number =>
    peopleAged(sex, from) * (open ? 1 : 0.0005 + (sex === 'male' ? 80 : 85) ** -7 * 7 * from ** 6);
  return {
    population: ageGrid(
      table(
        years,
        (sex, band, t) => peopleIn(sex, band) * (1 + 0.004 * t * Math.exp(-(((band.from - 28) / 10) ** 2))),
      ),
    ),
    deaths: deathsGrid(table(years.slice(0, -1), dying)),
    births: [
      ['year', 'sex', 'births'],
      ...years.slice(0, -1).flatMap((year) => SEXES.map((sex) => [year, sex, 66_200])),
    ],
  };
}
