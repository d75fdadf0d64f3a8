import type { LifetimeCare } from '../../../../disability/expectancy/care.ts';
import { CARE_FIGURES, NOT_DEFINED } from '../../../../functions/valuation/expectancies.ts';
import { CHANCE, YEARS } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import type { ChartLook } from '../../../spec.ts';
import { resultTable, whileListedInFull } from '../lives/frame.ts';
import type { Frame, ItemColumn } from '../lives/frame.ts';
import { describeSubject, isByYear } from '../lives/settings.ts';
import type { Subject } from '../lives/settings.ts';
import type { LifetimeWorking } from './working.ts';

/** The lives on one kind of rates, and the two ways to their results. */
export interface Basis {
  frame: Frame;
  subjects: Subject[];
  /** The add-in formula for a function that takes these arguments after the age, and these further options. */
  call(
    name: string,
    args: string[],
    options: Record<string, string | number>,
    linked?: string[],
  ): () => string;
  /** For plain formulas only. */
  working(): LifetimeWorking;
}

export const YEARS_CHART: ChartLook = {
  type: 'column',
  title: 'Expected years in each state',
  xTitle: 'State',
  yTitle: 'Years',
  yFormat: '0.0',
};

export function chancesChart(subject: Subject): ChartLook {
  const title = `Chance of each state (${describeSubject(subject)})`;
  return {
    type: 'scatter',
    title,
    xTitle: 'Age',
    yTitle: 'Chance',
    yFormat: '0%',
    xRange: [subject.age, subject.toAge],
  };
}

function headingOf({ frame, subjects }: Basis, heading: string): string {
  return isByYear(frame.table) ? `${heading}, by ${subjects[0].rates}` : heading;
}

function stateColumn({ table }: Frame): ItemColumn {
  return { header: 'state', style: 'label', value: (item) => table.states[item] ?? 'total' };
}

export function placeYears(sheet: Sheet, basis: Basis): Table {
  const { frame, subjects, working } = basis;
  const count = frame.table.states.length;
  const cohort = subjects[0].rates === 'cohort';
  const table: Table = resultTable(frame, sheet, subjects, {
    heading: headingOf(basis, 'From the starting state'),
    output: cohort ? 'expectancies' : undefined,
    items: count + 1,
    spill: basis.call('EXPECTANCY', [], { 'standard deviation': 'yes' }),
    columns: [
      stateColumn(frame),
      { header: 'years', format: YEARS, formula: (life, item) => working().years(life, item) },
      {
        header: 'standard deviation',
        format: YEARS,
        formula: (life, item, row) => working().deviation(life, item, table.cell('years', row)),
      },
    ],
  });
  if (!cohort) return table;
  const series = subjects.flatMap((subject, life) => {
    const [x, y] = ['state', 'years'].map((key) =>
      table.area(key, life * (count + 1), life * (count + 1) + count - 1),
    );
    return subject.ageIndex === 0 ? [{ name: describeSubject(subject), x, y }] : [];
  });
  sheet.chart({ ...YEARS_CHART, series: series.map((one, colour) => ({ ...one, colour })) });
  return table;
}

export function placeCare(sheet: Sheet, basis: Basis): void {
  const { frame, subjects, working } = basis;
  const keys = Object.keys(CARE_FIGURES) as (keyof LifetimeCare)[];
  const care = frame.table.states.length + 1;
  const formula = (life: number, item: number): string => {
    const own = (key: keyof LifetimeCare): string =>
      table.fixed('value', life * keys.length + keys.indexOf(key));
    const ifNeeded = (ratio: string): string => `IF(${own('chance')}=0,"${NOT_DEFINED}",${ratio})`;
    const formulas: Record<keyof LifetimeCare, string> = {
      chance: working().total(life, 'first entries'),
      onsetAge: ifNeeded(`${working().total(life, 'first entries', 'age at entry')}/${own('chance')}`),
      years: working().years(life, care),
      yearsDeviation: working().deviation(life, care, own('years')),
      yearsIfNeeded: ifNeeded(`${own('years')}/${own('chance')}`),
      spells: working().total(life, 'entries to care'),
      spellLength: ifNeeded(`${own('years')}/${own('spells')}`),
    };
    return formulas[keys[item]];
  };
  const table: Table = resultTable(frame, sheet, subjects, {
    heading: headingOf(basis, 'Care over a lifetime'),
    output: subjects[0].rates === 'cohort' ? 'care' : undefined,
    items: keys.length,
    spill: basis.call('LIFETIMECARE', [], {}, ['care states']),
    columns: [
      { header: 'figure', style: 'label', value: (item) => CARE_FIGURES[keys[item]] },
      { header: 'value', format: (item) => (keys[item] === 'chance' ? '0.0%' : YEARS), formula },
    ],
  });
}

export function placeQalys(sheet: Sheet, basis: Basis, utilities: Table): void {
  const { frame, subjects, working } = basis;
  const count = frame.table.states.length;
  const table: Table = resultTable(frame, sheet, subjects, {
    heading: headingOf(basis, 'Quality-adjusted years'),
    items: count + 1,
    spill: basis.call('QALYS', [utilities.all()], {}, ['discount rate']),
    columns: [
      stateColumn(frame),
      { header: 'years', format: YEARS, formula: (life, item) => working().years(life, item) },
      {
        header: 'qalys',
        format: YEARS,
        formula: (life, item, row) =>
          item < count
            ? `${utilities.fixed(1, item)}*${working().total(life, 'weight', 'discount', `chance ${item}`)}`
            : `SUM(${table.column('qalys', row - count, row - 1)})`,
      },
    ],
  });
}

/** The chances at each birthday, and the check that the years by state add up to the life expectancy that they give. */
export function placeChances(sheet: Sheet, basis: Basis, years: Table): void {
  const { frame, subjects, working } = basis;
  const { states, step } = frame.table;
  const span = frame.values['to age'] - frame.values.age;
  const items = span / step + 1;
  const chance = (key: string, header: string): ItemColumn => ({
    key,
    header,
    format: CHANCE,
    formula: (life, _, row) =>
      working().rows.inYear(life, working().chances, key, table.cell('years on', row)),
  });
  const table: Table = resultTable({ ...frame, ageHeader: 'starting age' }, sheet, subjects, {
    heading: headingOf(basis, 'Chances'),
    items,
    spill: basis.call('OCCUPANCY', [], { years: span }),
    columns: [
      { header: 'years on', value: (item) => item * step },
      {
        header: 'age',
        formula: (life, _, row) => `${frame.ageOf(subjects[life])}+${table.cell('years on', row)}`,
      },
      ...states.map((name, state) => chance(`chance ${state}`, name)),
      chance('alive', 'alive'),
    ],
  });
  subjects.forEach((subject, life) => {
    if (subject.ageIndex > 0) return;
    const area = (key: string): ReturnType<Table['area']> =>
      table.area(key, life * items, (life + 1) * items - 1);
    const series = states.map((name, state) => ({
      name,
      x: area('age'),
      y: area(`chance ${state}`),
      colour: state,
    }));
    sheet.chart({ ...chancesChart(subject), series });
  });
  frame.book.check(
    'The years by state add up to the life expectancy from the chances, where listed in full',
    () => {
      const half = frame.book.constant('half step', step / 2, 'Half the years between two ages of the table');
      const gaps = subjects.map((_, life) => {
        const [ages, alive] = ['age', 'alive'].map((key) =>
          table.column(key, life * items, (life + 1) * items - 1),
        );
        const first = life * (states.length + 1);
        const lived = `${half}*(2*SUM(${alive})-1-SUMIF(${ages},${frame.settings.name('to age')},${alive}))`;
        return `ABS(SUM(${years.column('years', first, first + states.length - 1)})-${lived})`;
      });
      return whileListedInFull(frame, `MAX(${gaps.join(',')})`);
    },
  );
}
