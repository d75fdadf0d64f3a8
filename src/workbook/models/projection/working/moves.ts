import type { Improved } from '../../../../disability/projection/assumptions.ts';
import { fromTo, upTo } from '../../../../numerics/sequences.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';
import type { Field } from '../../pieces/placed.ts';
import { cohortRow, cohortsOf, stateFields, statesRow, sumTerms } from './context.ts';
import type { Cohort, Context, Run } from './context.ts';
import { placeDrift, placeReduction } from './drift.ts';
import { levelOf } from './matrices.ts';
import type { Matrices } from './matrices.ts';
import type { RateCells } from './rates.ts';

/** What a year does to each cohort. */
export interface Moves {
  /** Those of a cohort who end the step in a state. */
  survivors(cohort: Cohort, state: number): string;
  /** A cohort's death probabilities, one column a state. */
  dying(cohort: Cohort): string;
}

/** Without improvement, people multiply the matrices as they stand. */
export function fixedMoves(context: Context, matrices: Matrices, people: Table): Moves {
  const last = context.plan.states.length - 1;
  return {
    survivors: (cohort, to) =>
      `SUMPRODUCT(${statesRow(people, 'state', cohortRow(context.plan, cohort), 0, last)},${statesRow(matrices.table, `to ${to}`, matrices.rowOf(cohort), 0, last)})`,
    dying: (cohort) => statesRow(matrices.table, `to ${last + 1}`, matrices.rowOf(cohort), 0, last),
  };
}

interface Improving {
  matrices: Matrices;
  parts: Table;
  people: Table;
  /** Left out when this run does not use the mortality table. */
  forecast: RateCells['mortality'];
}

type At = (key: string, row: number) => string;

/** The plain form of `setDeaths`. */
function deathFields(
  { plan }: Context,
  { values }: Run,
  { matrices, people, forecast }: Improving,
  at: At,
  factor: (cohort: Cohort, row: number) => string,
): Field<Cohort>[] {
  const { states, years } = plan;
  const last = states.length - 1;
  const given = (state: number, cohort: Cohort): string =>
    matrices.table.cell(`to ${last + 1} ${state}`, matrices.rowOf(cohort));
  const deaths = (formula: (own: string, cohort: Cohort, row: number) => string): Field<Cohort>[] =>
    stateFields<Cohort>(
      'dies',
      upTo(last + 1),
      (state) => `${states[state]}: dies`,
      FINE_CHANCE,
      (state, cohort, row) => formula(given(state, cohort), cohort, row),
    );
  const use = values['mortality forecast'];
  if (forecast && use === 'whole-population') {
    const own = (cohort: Cohort, row: number): string => {
      const total = people.cell('total', row);
      const rates = statesRow(matrices.table, `to ${last + 1}`, matrices.rowOf(cohort), 0, last);
      return `IF(${total}>0,SUMPRODUCT(${statesRow(people, 'state', row, 0, last)},${rates})/${total},${given(0, cohort)})`;
    };
    return [
      { key: 'own', header: "everybody's qx, by the transitions", format: FINE_CHANCE, formula: own },
      {
        key: 'target',
        header: "everybody's qx, by the mortality table",
        format: FINE_CHANCE,
        formula: (cohort, row) =>
          `MIN(1,${forecast(years[cohort.year], cohort.sex, cohort.age)}*${factor(cohort, row)})`,
      },
      ...deaths((q, _, row) => {
        const [from, to] = [at('own', row), at('target', row)];
        return `IF(${to}=${from},${q},IF(${to}<${from},${q}*${to}/${from},1-(1-${q})*(1-${to})/(1-${from})))`;
      }),
    ];
  }
  const unimproved = (cohort: Cohort): string => {
    if (!forecast) return given(0, cohort);
    const now = forecast(years[cohort.year], cohort.sex, cohort.age);
    if (use === 'able') return now;
    const then = forecast(values['improvement from'] ?? years[0], cohort.sex, cohort.age);
    return `${given(0, cohort)}*IF(${then}>0,${now}/${then},1)`;
  };
  return [
    {
      key: 'able',
      header: 'qx of the able',
      format: FINE_CHANCE,
      formula: (cohort, row) => `${factor(cohort, row)}*${unimproved(cohort)}`,
    },
    ...deaths((q, cohort, row) => {
      const [before, after] = [given(0, cohort), at('able', row)];
      const added = `${q}-${before}+${after}`;
      return `MIN(1,MAX(0,${values['extra mortality'] === 'proportional' ? `IF(${before}>0,${q}*${after}/${before},${added})` : added}))`;
    }),
  ];
}

/** The plain form of `improver`, on the same rows as the people whom it moves. */
export function placeImprovedMoves(
  context: Context,
  sheets: { beside: Sheet; apart: Sheet },
  run: Run,
  improving: Improving,
): Moves {
  const { book, plan } = context;
  const { matrices, parts, people } = improving;
  const { states } = plan;
  const last = states.length - 1;
  const drift = placeDrift(context, sheets.apart, run);
  const reductions = {
    mortality: placeReduction(context, sheets.apart, run, 'mortality'),
    onset: last > 0 && placeReduction(context, sheets.apart, run, 'onset'),
  };
  const at: At = (key, row) => table.cell(key, row);
  const part = (key: string, cohort: Cohort): string => parts.cell(key, matrices.rowOf(cohort));
  const factor = (what: Improved, cohort: Cohort, row: number): string =>
    reductions[what] ? at(what, row) : drift.fixed(what, cohort.year);
  const factorField = (what: Improved): Field<Cohort> | false => {
    const reduction = reductions[what];
    return (
      !!reduction && {
        key: what,
        header: `${what} factor`,
        format: FINE_CHANCE,
        formula: (cohort) =>
          `${drift.fixed(what, cohort.year)}*${reduction(cohort, drift.fixed('elapsed', cohort.year))}`,
      }
    );
  };
  const weighted = (from: number, cohort: Cohort): string | undefined =>
    sumTerms(
      fromTo(from + 1, last).map(
        (to) => `${part(`move ${to} ${from}`, cohort)}*${drift.fixed(`severity ${to}`, cohort.year)}`,
      ),
    );
  const scale = (from: number, cohort: Cohort, row: number): string => {
    if (from === 0)
      return `${factor('onset', cohort, row)}*IF(${at('weighted', row)}>0,${part('worsens 0', cohort)}/${at('weighted', row)},1)`;
    const inverse = part(`inverse ${from}`, cohort);
    return `${at('scale 0', row)}*(${inverse}+(1-${inverse})*${drift.fixed('decay', cohort.year)})^${levelOf(book, from)}`;
  };
  const alive = (from: number, row: number): string =>
    `${people.cell(`state ${from}`, row)}*(1-${at(`dies ${from}`, row)})`;
  const named = (header: string) => (state: number) => `${states[state]}: ${header}`;
  const table: Table = listTable(
    sheets.beside,
    { heading: 'What happens to them in the year' },
    cohortsOf(plan, plan.years.length - 1),
    [
      factorField('mortality'),
      ...deathFields(context, run, improving, at, (cohort, row) => factor('mortality', cohort, row)),
      factorField('onset'),
      last > 0 && {
        key: 'weighted',
        header: 'onset, weighted by severity',
        format: FINE_CHANCE,
        formula: (cohort) => weighted(0, cohort),
      },
      ...stateFields('scale', upTo(last), named('factor on worsening'), FINE_CHANCE, scale),
      ...stateFields<Cohort>(
        'worsens',
        upTo(last),
        named('worsens, if alive'),
        FINE_CHANCE,
        (from, cohort, row) =>
          `${at(`scale ${from}`, row)}*${from === 0 ? at('weighted', row) : `(${weighted(from, cohort)})`}`,
      ),
      ...stateFields(
        'exposed',
        upTo(last),
        named('survivors times factor'),
        PEOPLE,
        (from, _, row) =>
          `${alive(from, row)}*${at(`scale ${from}`, row)}/MAX(1,${at(`worsens ${from}`, row)})`,
      ),
      ...stateFields('no worse', upTo(last + 1), named('survivors no worse'), PEOPLE, (from, _, row) =>
        from === last ? alive(from, row) : `${alive(from, row)}*MAX(0,1-${at(`worsens ${from}`, row)})`,
      ),
    ],
  );
  return {
    survivors(cohort, to) {
      const through = (name: string, first: number, end: number): string =>
        `SUMPRODUCT(${statesRow(table, name, cohortRow(plan, cohort), first, end)},${statesRow(parts, `move ${to}`, matrices.rowOf(cohort), first, end)})`;
      const noWorse = through('no worse', to, last);
      return to === 0
        ? noWorse
        : `${drift.fixed(`severity ${to}`, cohort.year)}*${through('exposed', 0, to - 1)}+${noWorse}`;
    },
    dying: (cohort) => statesRow(table, 'dies', cohortRow(plan, cohort), 0, last),
  };
}
