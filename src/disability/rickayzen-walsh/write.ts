import type { Cell, Grid } from '../../tables/cells.ts';
import { parameterLabels } from './parameters.ts';
import type { ParameterSet } from './parameters.ts';

/** Label and value for everything in a set but its sex: switches, state names, numbers, then curve points. */
export function parameterEntries(parameters: ParameterSet): [string, Cell][] {
  const { states, values, curves } = parameters;
  const points = Object.entries(curves).flatMap(
    ([label, curve]) =>
      curve?.ages.map((age, index): [string, Cell] => [`${label} at ${age}`, curve.values[index]]) ?? [],
  );
  return [
    ['basis', parameters.basis],
    ['order', parameters.order],
    ['life table', parameters.lifeTable],
    ['interpolation', parameters.interpolation],
    ['extension', parameters.extension],
    ...states.map((name, state): [string, Cell] => [`state${state}`, name]),
    ...parameterLabels(states.length - 1).map((label): [string, Cell] => [label, values[label]]),
    ...points,
  ];
}

/** `sex, parameter, value`, which `readParameters` reads back to the same sets. */
export function parametersGrid(sets: ParameterSet[]): Grid {
  const rows = sets.flatMap((set) => parameterEntries(set).map((entry) => [set.sex, ...entry]));
  return [['sex', 'parameter', 'value'], ...rows];
}
