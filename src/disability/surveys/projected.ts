import { sum } from 'simple-statistics';
import type { Grid } from '../../tables/cells.ts';

/** People by state. */
interface Projected {
  year: number;
  sex: string;
  age: number;
  counts: number[];
}

/** `year, sex, [age]`, one column a state, `total`. Each group holds the ages of one year and sex. */
export function projectedGrid(states: string[], groups: Projected[][], byAge: boolean): Grid {
  const rows = groups.flatMap((group) =>
    (byAge ? group.map((one) => [one]) : [group]).map((members) => {
      const { year, sex, age } = members[0];
      const counts = states.map((_, state) => sum(members.map((one) => one.counts[state])));
      return [year, sex, ...(byAge ? [age] : []), ...counts, sum(counts)];
    }),
  );
  return [['year', 'sex', ...(byAge ? ['age'] : []), ...states, 'total'], ...rows];
}
