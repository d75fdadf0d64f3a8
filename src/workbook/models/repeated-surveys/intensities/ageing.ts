import type { Profile } from '../../../../disability/intensities/model.ts';
import { fromTo } from '../../../../numerics/sequences.ts';
import type { Sex } from '../../../../tables/types.ts';
import { MISSING } from '../../../../tables/write.ts';
import { FACTOR, FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';
import { allStates, PROFILE_FIELDS, stateFields } from '../fields.ts';
import { panelRow, preparedShare } from './context.ts';
import type { Context } from './context.ts';
import type { Matrices } from './exponential.ts';
import type { Need } from './matrices.ts';

type SexYear = Omit<Profile, 'age'>;

/** Sex, year and age; total, migrants and deaths. */
const OTHER_COLUMNS = 6;
const SEX_YEAR_FIELDS = [
  { header: 'sex', value: ({ sex }: SexYear) => sex },
  { header: 'year', value: ({ year }: SexYear) => year },
];

/** By year from the panel's last, then by sex. */
function groupsOf({ panel: { years, sexes }, values }: Context): SexYear[] {
  const base = years[years.length - 1];
  return fromTo(base, base + values['projection years']).flatMap((year) =>
    sexes.map((sex) => ({ sex, year })),
  );
}

export function ageingNeed(context: Context): Need {
  const { sexes, ages, states, years } = context.panel;
  const groups = groupsOf(context);
  return {
    profiles: groups
      .slice(0, -sexes.length)
      .flatMap((group) => ages.slice(0, -1).map((age) => ({ ...group, age }))),
    cells:
      (groups.length * (ages.length + 4) + sexes.length * years.length) * (OTHER_COLUMNS + states.length),
  };
}

/** The plain form of `historyOf`. `youngest` has one row a sex. */
function placeHistory(
  sheet: Sheet,
  context: Context,
): { migration: (cell: Profile) => string; youngest: Table } {
  const { panel, prepared } = context;
  const { sexes, years, ages, states } = panel;
  const span = `(${prepared.fixed('year', prepared.rows - 1)}-${prepared.fixed('year', 0)})`;
  const cohorts = sexes.flatMap((sex) => ages.slice(0, -1).map((age) => ({ sex, age })));
  const averages: Table = listTable(sheet, { heading: 'Average migration' }, cohorts, [
    { header: 'sex', value: ({ sex }) => sex },
    { header: 'age', value: ({ age }) => age },
    {
      header: 'migration',
      format: FINE_CHANCE,
      formula: (_, row) => {
        const own = ['sex', 'age'].map((key) => `${prepared.column(key)},${averages.cell(key, row)}`);
        return `SUMIFS(${prepared.column('migration')},${own.join(',')})/${span}`;
      },
    },
  ]);
  const past = sexes.flatMap((sex) => years.map((year) => ({ sex, year })));
  const ratios = listTable<SexYear>(
    sheet,
    { heading: `Prevalence at ${ages[0]} over that at ${ages[1]}` },
    past,
    [
      ...SEX_YEAR_FIELDS,
      ...stateFields<SexYear>(states, 'ratio', FACTOR, (group, _, state) => {
        const [first, next] = [ages[0], ages[1]].map((age) =>
          preparedShare(context, { ...group, age }, state),
        );
        return `IF(${next}>0,${first}/${next},"${MISSING}")`;
      }),
    ],
  );
  const youngest = listTable<Sex>(sheet, { heading: 'The youngest age' }, sexes, [
    { header: 'sex', value: (sex) => sex },
    {
      header: 'yearly increase',
      format: PEOPLE,
      formula: (sex) => {
        const [first, last] = [years[0], years[years.length - 1]].map((year) =>
          prepared.cell('population', panelRow(panel, { sex, year, age: ages[0] })),
        );
        return `(${last}-${first})/${span}`;
      },
    },
    ...stateFields(states, 'average ratio', FACTOR, (_, s, state) => {
      const own = ratios.column(`ratio ${state}`, s * years.length, (s + 1) * years.length - 1);
      return `IF(COUNT(${own})>0,AVERAGE(${own}),1)`;
    }),
  ]);
  return {
    migration: ({ sex, age }) =>
      averages.cell('migration', sexes.indexOf(sex) * (ages.length - 1) + age - ages[0]),
    youngest,
  };
}

/** Each year's people, from those of the year before and what came and went. `closing` gives the result's total. */
function placeBalance(
  sheet: Sheet,
  context: Context,
  people: Table,
  entrants: Table,
  closing: (group: number) => string,
): void {
  const { sexes, ages } = context.panel;
  const oldest = (row: number): number => (row + 1) * ages.length - 1;
  const summed = (header: string) => (_: SexYear, row: number) =>
    `SUM(${people.column(header, row * ages.length, oldest(row) - 1)})`;
  const at = (header: string, row: number): string => table.cell(header, row);
  const table: Table = listTable(
    sheet,
    { heading: 'Balance of people' },
    groupsOf(context).slice(sexes.length),
    [
      ...SEX_YEAR_FIELDS,
      { header: 'a year before', format: PEOPLE, formula: (_, row) => closing(row) },
      {
        header: 'entrants',
        format: PEOPLE,
        formula: (_, row) => entrants.cell('people', row + sexes.length),
      },
      { header: 'migrants', format: PEOPLE, formula: summed('migrants') },
      { header: 'deaths', format: PEOPLE, formula: summed('deaths') },
      { header: 'past the last age', format: PEOPLE, formula: (_, row) => people.cell('total', oldest(row)) },
      { header: 'people', format: PEOPLE, formula: (_, row) => closing(row + sexes.length) },
      {
        header: 'share unexplained',
        format: '0.0E+00',
        formula: (_, row) => {
          const [came, went] = [
            table.row(row, 'a year before', 'migrants'),
            table.row(row, 'deaths', 'people'),
          ];
          return `ABS(SUM(${came})-SUM(${went}))/MAX(1,${at('a year before', row)})`;
        },
      },
    ],
  );
  context.book.check(
    'People are conserved in the projection',
    () => `MAX(${table.column('share unexplained')})`,
  );
}

/**
 * The plain form of `projectPanel`. A group is a year and sex, numbered as the projection's rows are. Gives the formula
 * for a group's people in a state.
 */
export function placeAgeing(
  context: Context,
  matrices: Matrices,
  closing: (group: number) => string,
): (group: number, state: number) => string {
  const { book, panel, prepared } = context;
  const { sexes, ages, states } = panel;
  const sheet = book.sheet('Ageing', {
    title: 'The projection at every age',
    notes: [
      'People come from a year and an age before, with their migration, by the matrix on the Working sheet.',
      'The youngest age’s mix is the next age’s people times the average ratio. Migrants and deaths are those of the year to come.',
    ],
  });
  const { migration, youngest } = placeHistory(sheet, context);
  const groups = groupsOf(context);
  const base = groups[0].year;
  const first = (group: SexYear): Profile => ({ ...group, age: ages[0] });
  const count = (state: number, row: number): string => people.cell(`people ${state}`, row);
  const history = (key: string, { sex }: SexYear): string => youngest.fixed(key, sexes.indexOf(sex));
  const entrants: Table = listTable<SexYear>(sheet, { heading: 'Entrants' }, groups, [
    ...SEX_YEAR_FIELDS,
    {
      header: 'people',
      format: PEOPLE,
      formula: (group, row) =>
        group.year === base
          ? prepared.cell('population', panelRow(panel, first(group)))
          : `MAX(0,${entrants.cell('people', row - sexes.length)}+${history('yearly increase', group)})`,
    },
    ...stateFields<SexYear>(states, 'mix', PEOPLE, (group, row, state) =>
      group.year === base
        ? `${entrants.cell('people', row)}*${preparedShare(context, first(group), state)}`
        : `${count(state, row * ages.length + 1)}*${history(`average ratio ${state}`, group)}`,
    ),
    ...stateFields<SexYear>(states, 'share', FINE_CHANCE, ({ year }, row, state) => {
      const total = `SUM(${allStates(entrants, row, 'mix', states)})`;
      const share = `${entrants.cell(`mix ${state}`, row)}/${total}`;
      return year === base
        ? share
        : `IF(${total}>0,${share},${entrants.cell(`share ${state}`, row - sexes.length)})`;
    }),
  ]);
  const cells = groups.flatMap((group) => ages.map((age) => ({ ...group, age })));
  const moved = (row: number, to: number): string =>
    `(1+${migration(cells[row])})*(${matrices.flow(cells[row], (from) => count(from, row), to)})`;
  const goesOn = ({ year, age }: Profile): boolean => year !== groups.at(-1)?.year && age !== ages.at(-1);
  const people: Table = listTable<Profile>(sheet, { heading: 'People by age' }, cells, [
    ...PROFILE_FIELDS,
    ...stateFields<Profile>(states, 'people', PEOPLE, (cell, row, state) => {
      const group = Math.floor(row / ages.length);
      if (cell.age === ages[0])
        return `${entrants.cell('people', group)}*${entrants.cell(`share ${state}`, group)}`;
      if (cell.year > base) return moved(row - sexes.length * ages.length - 1, state);
      return `${prepared.cell('population', panelRow(panel, cell))}*${preparedShare(context, cell, state)}`;
    }),
    {
      header: 'total',
      format: PEOPLE,
      formula: (_, row) => `SUM(${allStates(people, row, 'people', states)})`,
    },
    {
      header: 'migrants',
      format: PEOPLE,
      formula: (cell, row) => (goesOn(cell) ? `${people.cell('total', row)}*${migration(cell)}` : undefined),
    },
    {
      header: 'deaths',
      format: PEOPLE,
      formula: (cell, row) => (goesOn(cell) ? moved(row, states.length) : undefined),
    },
  ]);
  placeBalance(sheet, context, people, entrants, closing);
  return (group, state) =>
    `SUM(${people.column(`people ${state}`, group * ages.length, (group + 1) * ages.length - 1)})`;
}
