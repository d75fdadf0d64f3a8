import { DEFAULT_ASSUMPTIONS } from '../../../disability/projection/assumptions.ts';
import type { Assumptions } from '../../../disability/projection/assumptions.ts';
import { planProjection } from '../../../disability/projection/plan.ts';
import { upTo } from '../../../numerics/sequences.ts';
import { PEOPLE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { Table } from '../../layout/table.ts';
import { placeOptions } from '../pieces/options.ts';
import { listTable } from '../pieces/placed.ts';
import { chartStates } from './charts.ts';
import { cohortFields, cohortRow, cohortsOf, dataOf, stateFields, statesRow } from './working/context.ts';
import type { Cohort, PlacedTables } from './working/context.ts';
import { checkFlows, placeFlowsTable } from './working/flows.ts';
import { placeRun, placeShared } from './working/people.ts';

interface CompactProjection {
  /** `year, sex`, one column a state, `total`. Offered to other models as `projection`. */
  totals: Table;
}

/**
 * A population aged through a transition table on one sheet, with a chart and a check that people are conserved.
 * `years` is at least one step. In plain formulas a second sheet holds the working.
 */
export function layoutCompactProjection(
  book: Book,
  tables: Pick<PlacedTables, 'population' | 'transitions' | 'prevalence'>,
  years: number,
  assumptions: Partial<Assumptions> = {},
): CompactProjection {
  const given = Object.fromEntries(Object.entries(assumptions).filter(([, value]) => value !== undefined));
  const values: Assumptions = { ...DEFAULT_ASSUMPTIONS, ...given };
  const plan = planProjection(dataOf(tables), years, values);
  const { states, sexes, ages } = plan;
  const last = states.length - 1;
  const joining = values.entrants === 'none' ? 'Nobody joins.' : `Age ${ages[0]} refills each year.`;
  const sheet = book.sheet('Projection', {
    title: 'Projection',
    notes: [`People aged ${ages[0]} and over, moved through the transition table year by year. ${joining}`],
  });
  const call = (name: string) => (): string => {
    const { population, transitions, prevalence } = tables;
    const span = book.constant(
      'years projected',
      years,
      'The length of the projection. Run the model again to change it.',
    );
    return `LTC.${name}(${[population.table.all(), transitions.table.all(), span, options, prevalence?.table.all()].filter(Boolean).join(',')})`;
  };

  const fields = cohortFields(plan);
  const items = cohortsOf(plan, plan.years.length).filter(({ age }) => age === 0);
  const totals: Table = listTable(
    sheet,
    { heading: 'People by year and sex', output: 'projection', spill: call('PROJECT') },
    items,
    [
      fields.year,
      fields.sex,
      ...stateFields<Cohort>(
        'state',
        upTo(last + 1),
        (state) => states[state],
        PEOPLE,
        (state, cohort) => {
          const first = cohortRow(plan, cohort);
          return run && `SUM(${run.people.column(`state ${state}`, first, first + ages.length - 1)})`;
        },
      ),
      {
        header: 'total',
        format: PEOPLE,
        formula: (_, row) => `SUM(${statesRow(totals, 'state', row, 0, last)})`,
      },
    ],
  );
  const together: Table = listTable(sheet, { heading: 'People by year' }, upTo(plan.years.length), [
    { header: 'year', value: (year) => plan.years[year] },
    ...stateFields<number>(
      'state',
      upTo(last + 1),
      (state) => states[state],
      PEOPLE,
      (state, year) =>
        `SUM(${totals.column(`state ${state}`, year * sexes.length, (year + 1) * sexes.length - 1)})`,
    ),
  ]);
  chartStates(sheet, together, states);

  const working =
    book.plain &&
    book.sheet('Ageing', {
      title: 'Working of the projection',
      notes: [
        "Each year's people are last year's, one age younger, times their chances of reaching the state. The top age also keeps its own.",
      ],
    });
  const run = working
    ? placeRun(
        placeShared({ book, sheet: working, tables, plan, values }, []),
        { beside: working, apart: working, flows: sheet },
        { values, cell: () => undefined },
        { totals: false },
      )
    : undefined;
  checkFlows(book, run?.flows ?? placeFlowsTable(plan, sheet, {}, call('FLOWS')));
  const options = book.plain
    ? ''
    : placeOptions(sheet, 'Assumptions', { 'base year': plan.years[0], ...given });
  return { totals };
}
