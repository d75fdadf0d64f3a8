import { isBlank } from '../cells.ts';
import type { Grid, Source } from '../cells.ts';
import { LIMITS } from '../limits.ts';
import { labelKey, numberIn } from '../options.ts';
import { isVoid } from '../trim.ts';
import { namedRows, placedRows, sexIn } from './columns.ts';
import { careStatesIn, readBenefits, stateList, stateListIn } from './states.ts';
import type { ServiceLine } from './types.ts';

const UNIT_COST = { min: 0, max: 1e15 };

/** One service for everyone in the states that `states` marks with 1. */
export function plainService(service: string, states: number[], unitCost: number, coverage = 1): ServiceLine {
  return { service, states, sex: 'both', fromAge: 0, coverage, unitCost };
}

/**
 * A table of services, rows of state and unit cost, or one unit cost for every state but the first.
 * `label` names the table that has the states.
 */
export function readServices(source: Source, states: string[], label = 'projection'): ServiceLine[] {
  const [first = []] = placedRows(source);
  if (source.cells.flat().length === 1)
    return [
      plainService('care', careStatesIn(undefined, states), Math.max(...readBenefits(source, states, label))),
    ];
  if (first.length <= 2 && first.some(({ value }) => typeof value === 'number')) {
    return readBenefits(source, states, label).flatMap((cost, state) =>
      cost > 0
        ? [
            plainService(
              states[state],
              states.map((_, other) => Number(other === state)),
              cost,
            ),
          ]
        : [],
    );
  }
  const rows = namedRows(source, {
    required: ['states', 'unit cost'],
    optional: ['service', 'sex', 'from age', 'coverage'],
    aliases: { state: 'states', cost: 'unit cost' },
  });
  return rows.map((row) => {
    const text = String(row.states.value ?? '').trim();
    const everyone = labelKey(text) === 'all' && !states.map(labelKey).includes('all');
    const { coverage, 'from age': age, 'unit cost': cost } = row;
    return {
      service: !row.service || isVoid(row.service.value) ? text : String(row.service.value).trim(),
      states: everyone ? states.map(() => 1) : stateListIn(text, row.states.place, { states, label }),
      sex: sexIn(row.sex),
      fromAge:
        !age || isBlank(age.value)
          ? 0
          : numberIn(age.value, age.place, { min: 0, max: LIMITS.age, integer: true }),
      coverage: coverage ? numberIn(coverage.value, coverage.place, { min: 0, max: 1 }) : 1,
      unitCost: numberIn(cost.value, cost.place, UNIT_COST),
    };
  });
}

export function servicesGrid(lines: ServiceLine[], states: string[]): Grid {
  return [
    ['service', 'states', 'sex', 'from age', 'coverage', 'unit cost'],
    ...lines.map((line) => [
      line.service,
      stateList(line.states, states),
      line.sex,
      line.fromAge,
      line.coverage,
      line.unitCost,
    ]),
  ];
}
