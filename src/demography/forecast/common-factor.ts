import { sumSimple } from 'simple-statistics';
import { columnOf } from './decomposition.ts';
import type { Component } from './decomposition.ts';
import { fitIndex } from './factors.ts';
import type { Fitter, Fitting } from './factors.ts';
import { populationName, setName } from './observations.ts';
import { countsOf, devianceOf, fitPoissonFactor, withOffset } from './poisson-factor.ts';
import type { Counts } from './poisson-factor.ts';

/** One population part of the way through the fit. `counts` carries everything fitted so far as its offset. */
interface Stage {
  counts: Counts;
  ax: number[];
  extras: Component[];
  converged: boolean;
}

const MOST_FACTORS = 6;

/** A cell that any population lacks is left out, or the pool's make-up would change there. */
function pooled(all: Counts[]): Counts {
  const total = (part: keyof Counts): number[][] =>
    all[0][part].map((row, t) =>
      row.map((_, x) =>
        all.every(({ exposures }) => exposures[t][x] > 0) ? sumSimple(all.map((one) => one[part][t][x])) : 0,
      ),
    );
  return { deaths: total('deaths'), exposures: total('exposures') };
}

function withCommonFactor(counts: Counts, common: Component): Stage {
  const { exposures } = withOffset(
    counts,
    common.bx.map(() => 0),
    common,
  );
  const ax = common.bx.map((_, x) =>
    Math.log(sumSimple(columnOf(counts.deaths, x)) / sumSimple(columnOf(exposures, x))),
  );
  return { counts: withOffset(counts, ax, common), ax, extras: [], converged: true };
}

function withExtraFactor({ counts, ax, extras }: Stage): Stage {
  const extra = fitPoissonFactor(counts);
  return {
    counts: withOffset(counts, extra.ax, extra),
    ax: ax.map((value, x) => value + extra.ax[x]),
    extras: [...extras, extra],
    converged: extra.converged,
  };
}

function addFactors(start: Stage[], { history, settings, notes }: Fitting): Stage[] {
  const { years, bands } = history;
  const cells = start
    .flatMap(({ counts }) => counts.exposures.flat())
    .filter((exposure) => exposure > 0).length;
  const penalty =
    (settings.criterion === 'aic' ? 2 : Math.log(cells)) * start.length * (years.length + bands.length - 2);
  const deviance = (stages: Stage[]): number => sumSimple(stages.map(({ counts }) => devianceOf(counts)));
  const most = Math.min(settings.factors ?? MOST_FACTORS, years.length - 2, bands.length);
  let stages = start;
  for (let count = 0; count < most; count++) {
    const next = stages.map(withExtraFactor);
    if (settings.factors === undefined && !(deviance(stages) - deviance(next) > penalty)) break;
    if (next.some(({ converged }) => !converged))
      notes.push(`Extra factor ${count + 1} did not settle: the deaths hardly determine it.`);
    stages = next;
  }
  if (most < (settings.factors ?? 0)) notes.push(`The data allow only ${most} extra factors.`);
  return stages;
}

/**
 * Li, "A Poisson common factor model for projecting mortality and life expectancy jointly" (2013). The common factor
 * is fitted to the pooled deaths, then each population's own factors one after another; these are autoregressions.
 */
export const commonFactor: Fitter = (surfaces, fitting) => {
  const counts = surfaces.map(countsOf);
  const common = fitPoissonFactor(pooled(counts));
  if (!common.converged)
    fitting.notes.push('The common factor did not settle: there are too few deaths. Use wider age bands.');
  const method = fitting.settings['index model'] ?? 'random-walk';
  const shared = {
    bx: common.bx,
    index: fitIndex(setName(surfaces, 'common k'), common.kt, method, fitting),
  };
  const stages = addFactors(
    counts.map((one) => withCommonFactor(one, common)),
    fitting,
  );
  return surfaces.map((surface, i) => {
    const own = stages[i].extras.map(({ bx, kt }, j) => ({
      bx,
      index: fitIndex(`${populationName(surface)} k${j + 1}`, kt, 'ar', fitting),
    }));
    return { surface, ax: stages[i].ax, terms: [shared, ...own] };
  });
};
