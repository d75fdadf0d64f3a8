import type { TransitionMatrix } from '../tables/types.ts';

/** People, or chances, by live state, one step later. */
export function afterStep(chances: number[], matrix: TransitionMatrix): number[] {
  return chances.map((_, to) => {
    let sum = 0;
    for (let from = 0; from < chances.length; from++) sum += chances[from] * matrix[from][to];
    return sum;
  });
}
