import { sumSimple } from 'simple-statistics';
import { upTo } from '../../../../numerics/sequences.ts';
import type { Grid } from '../../../../tables/cells.ts';
import type { Sex, TransitionMatrix } from '../../../../tables/types.ts';
import { transitionsGrid } from '../../../../tables/write.ts';

const AGES = upTo(61).map((years) => 50 + years);

function matrixAt(sex: Sex, age: number): TransitionMatrix {
  const rising = (at65: number, growth: number): number => 1 - Math.exp(-at65 * growth ** (age - 65));
  const dying = (ratio: number): number => rising(ratio * (sex === 'male' ? 0.012 : 0.007), 1.095);
  const onset = rising(sex === 'male' ? 0.008 : 0.01, 1.09);
  const row = (from: number, dead: number, moves: number[]): number[] => {
    const cells = [...moves.map((move) => move * (1 - dead)), dead].map((cell) => Number(cell.toFixed(5)));
    cells[from] = Number((1 - sumSimple(cells)).toFixed(5));
    return cells;
  };
  return [
    row(0, dying(1), [0, 0.75 * onset, 0.25 * onset]),
    row(1, 0.03 + 0.97 * dying(1.3), [0.12, 0, 0.1 + 0.5 * onset]),
    row(2, 0.15 + 0.85 * dying(1.5), [0, 0.05, 0]),
  ];
}

export const MADE_UP = 'Made-up figures, for trying the model only.';

export const MADE_UP_TRANSITIONS: Grid = transitionsGrid({
  states: ['able', 'home care', 'nursing care'],
  step: 1,
  series: (['male', 'female'] as const).map((sex) => ({
    sex,
    ages: AGES,
    matrices: AGES.map((age) => matrixAt(sex, age)),
  })),
});
