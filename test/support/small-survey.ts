// Made-up tables, small enough to fit in a moment.

export const MORTALITY = [
  ['sex', 'age', 'qx'],
  ...[60, 70, 80, 90].map((age, index) => ['male', age, [0.009, 0.023, 0.065, 0.18][index]]),
  ...[60, 70, 80, 90].map((age, index) => ['female', age, [0.005, 0.014, 0.044, 0.14][index]]),
];

const BANDS = ['60-64', '65-69', '70-74', '75-79', '80-84', '85-89', '90+'];
const DISABLED = [0.1, 0.135, 0.19, 0.27, 0.38, 0.5, 0.66];

/** Each level has a share of the disabled that falls with the level, and less steeply with age. */
export function prevalence(states, sexes = ['male', 'female']) {
  const rows = sexes.flatMap((sex, index) =>
    BANDS.map((band, row) => {
      const disabled = DISABLED[row] * (1 + 0.1 * index);
      const widths = states.slice(1).map((_, level) => (0.4 + 0.05 * row) ** level);
      const total = widths.reduce((sum, width) => sum + width);
      return [sex, band, 1 - disabled, ...widths.map((width) => (disabled * width) / total)];
    }),
  );
  return [['sex', 'age', ...states], ...rows];
}

export function survey(states = ['able', 'mild', 'severe'], settings = {}, tables = {}) {
  return {
    tables: { prevalence: prevalence(states), mortality: MORTALITY, ...tables },
    settings: { basis: 'broad', ranges: false, starts: 4, 'projection years': 3, ...settings },
  };
}
