import { mean, sum } from 'simple-statistics';
import type { Grid } from '../../tables/cells.ts';
import type { IntensityModel } from '../../tables/moves.ts';
import type { Panel, PanelCell } from '../../tables/panel.ts';
import { projectedGrid } from '../surveys/projected.ts';
import { matrixMaker } from './model.ts';

const scaled = (values: number[]): number[] => values.map((value) => value / sum(values));

/** What the projection takes from one sex's history. */
function historyOf(byYear: PanelCell[][]): { migration: number[]; increase: number; ratios: number[] } {
  const [first, last] = [byYear[0], byYear[byYear.length - 1]];
  return {
    migration: first.map((_, a) => mean(byYear.slice(0, -1).map((byAge) => byAge[a].migration ?? 0))),
    increase: (last[0].people - first[0].people) / (byYear.length - 1),
    ratios: first[0].shares.map((_, state) => {
      const known = byYear.filter(([, next]) => next.shares[state] > 0);
      return known.length > 0
        ? mean(known.map(([youngest, next]) => youngest.shares[state] / next.shares[state]))
        : 1;
    }),
  };
}

/**
 * Park and Sherris's projection (their section 3.5), from the panel's last year. Cohorts move by the model, with their
 * age's average migration, and leave after the last age. The youngest age grows by its average yearly increase, and
 * has the next age's projected prevalence times their average ratio. By year from the base, then sex, then age.
 */
export function projectPanel(
  model: IntensityModel,
  panel: Panel,
  years: number,
  ageOffset = 0,
): PanelCell[][][] {
  const matrixAt = matrixMaker(model);
  const histories = panel.sexes.map((_, s) => historyOf(panel.cells.map((bySex) => bySex[s])));
  const path = panel.cells.slice(-1);
  while (path.length <= years) {
    path.push(
      path[path.length - 1].map((byAge, s) => {
        const { migration, increase, ratios } = histories[s];
        const older = byAge.slice(0, -1).map(({ sex, year, age, people, shares }, a) => {
          const matrix = matrixAt({ sex, year, age: age + ageOffset });
          const alive = shares.map((_, to) => sum(shares.map((share, from) => share * matrix[from][to])));
          const survivors = people * (1 + migration[a]) * sum(alive);
          return {
            sex,
            year: year + 1,
            age: age + 1,
            people: survivors,
            shares: sum(alive) > 0 ? scaled(alive) : shares,
          };
        });
        const { age, people, shares } = byAge[0];
        const mix = older[0].shares.map((share, state) => share * ratios[state]);
        return [
          {
            ...older[0],
            age,
            people: Math.max(0, people + increase),
            shares: sum(mix) > 0 ? scaled(mix) : shares,
          },
          ...older,
        ];
      }),
    );
  }
  return path;
}

export function panelProjectionGrid(states: string[], path: PanelCell[][][], byAge = false): Grid {
  const groups = path
    .flat()
    .map((cells) =>
      cells.map((cell) => ({ ...cell, counts: cell.shares.map((share) => share * cell.people) })),
    );
  return projectedGrid(states, groups, byAge);
}
