import { probabilityToRate, rateToProbability } from '../../demography/anchors.ts';
import type { RateModel } from '../../demography/forecast/fit.ts';
import { lastYearOf } from '../../demography/forecast/forecast.ts';
import { pathSampler } from '../../demography/forecast/paths.ts';
import { fromScale } from '../../demography/forecast/scale.ts';
import { seriesOfSex } from '../../demography/series.ts';
import { singleAgeMortality } from '../../demography/single-ages.ts';
import type { Random } from '../../numerics/random.ts';
import { bandWidth } from '../../tables/series.ts';
import type { MortalityTable, Sex } from '../../tables/types.ts';
import { forecastOptions } from '../projection/matrices.ts';
import { inForce } from '../projection/plan.ts';
import type { Plan } from '../projection/plan.ts';
import { groupOf } from '../projection/start.ts';
import type { SimulationSettings } from './settings.ts';

/** Simulated rates at the projection's single ages. */
interface Future<Values> {
  /** Moves on to the next path. */
  draw(): void;
  /** Each call overwrites the last one's result. */
  inYear(year: number): Values;
}

interface Sampled {
  draw(): void;
  surfaceOf(sex: Sex): { index: number; sex: Sex };
  /** On the model's scale, by band. */
  row(surface: number, year: number): Float64Array;
}

function sampled(model: RateModel, { years }: Plan, group: string | undefined, random: Random): Sampled {
  const { history, members } = model;
  const next = pathSampler(model, years[years.length - 1] - lastYearOf(history), random);
  const surfaces = members[0].surfaces.map(({ surface: { sex, group: own } }, index) => ({
    sex,
    group: own,
    index,
  }));
  let path: ReturnType<typeof next>;
  return {
    draw: () => (path = next()),
    surfaceOf: (sex) => seriesOfSex(surfaces, { sex, group }, history.label, 'population')[0],
    row: (surface, year) => path[surface][year - lastYearOf(history)],
  };
}

/**
 * Death probabilities by sex and age. The central forecast is spread over single ages as in a projection, and a
 * path scales each age's rate as it scales its band's. However high the rate, the probability is at most 1.
 */
export function mortalityFuture(
  model: RateModel,
  central: MortalityTable,
  plan: Plan,
  settings: SimulationSettings,
  random: Random,
): Future<Float64Array[]> {
  const paths = sampled(model, plan, settings.group, random);
  const { bands } = model.history;
  const ages = [...plan.ages, plan.ages[plan.ages.length - 1] + 1];
  const bandAt = Int32Array.from(ages, (age) => bands.findLastIndex(({ from }) => from <= age));
  const bySex = plan.sexes.map((sex) => {
    const byYear = seriesOfSex(central.series, { sex }, 'mortality', 'population');
    const shapes = plan.years.map((year) => {
      const series = inForce(byYear, year, 'mortality');
      const { q } = singleAgeMortality(series, 'mx', forecastOptions(settings, plan.ages));
      return Float64Array.from(
        ages,
        (age, x) => probabilityToRate(q(age)) / (series.rows[bandAt[x]].value ?? NaN),
      );
    });
    return { surface: paths.surfaceOf(sex).index, shapes };
  });
  const out = bySex.map(() => new Float64Array(ages.length));
  const averagedFrom = settings['age basis'] === 'exact' ? Infinity : Number(ages[0] === 0);
  return {
    draw: paths.draw,
    inYear(year) {
      bySex.forEach(({ surface, shapes }, sex) => {
        const [row, shape, q] = [paths.row(surface, year), shapes[year - plan.years[0]], out[sex]];
        for (let x = 0; x < q.length; x++) q[x] = rateToProbability(shape[x] * Math.exp(row[bandAt[x]]));
        for (let x = averagedFrom; x < q.length - 1; x++) q[x] = (q[x] + q[x + 1]) / 2;
      });
      return out;
    },
  };
}

export function fertilityFuture(
  model: RateModel,
  plan: Plan,
  group: string | undefined,
  random: Random,
): Future<Float64Array> {
  const paths = sampled(model, plan, group, random);
  const surface = paths.surfaceOf('female').index;
  const rates = new Float64Array(plan.ages.length);
  return {
    draw: paths.draw,
    inYear(year) {
      const row = paths.row(surface, year);
      model.history.bands.forEach(({ from, to }, x) => {
        const rate = fromScale(row[x], model.scale);
        for (let age = from; age <= to; age++) rates[age] = rate;
      });
      return rates;
    },
  };
}

/** Net migrants by sex and by age at the year's end. A band is spread evenly. */
export function migrationFuture(
  model: RateModel,
  plan: Plan,
  group: string | undefined,
  random: Random,
): Future<Float64Array[]> {
  const paths = sampled(model, plan, group, random);
  const cells = model.history.bands
    .flatMap((band, x) =>
      Array.from({ length: bandWidth(band) }, (_, i) => ({
        band: x,
        age: groupOf(plan, band.from + i),
        share: 1 / bandWidth(band),
      })),
    )
    .filter(({ age }) => age >= 0);
  const surfaces = plan.sexes.map(paths.surfaceOf);
  const out = surfaces.map(() => new Float64Array(plan.ages.length));
  return {
    draw: paths.draw,
    inYear(year) {
      surfaces.forEach(({ index, sex }, i) => {
        const [row, migrants, part] = [
          paths.row(index, year),
          out[i].fill(0),
          sex === 'both' && plan.sexes[i] !== 'both' ? 0.5 : 1,
        ];
        for (const { band, age, share } of cells) migrants[age] += part * share * row[band];
      });
      return out;
    },
  };
}
