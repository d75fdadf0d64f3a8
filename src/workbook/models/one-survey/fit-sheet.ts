import { keysOf } from '../../../demography/grids.ts';
import { bandLabel } from '../../../tables/series.ts';
import type { PrevalenceBand, PrevalenceTable, Sex } from '../../../tables/types.ts';
import { MISSING } from '../../../tables/write.ts';
import type { Book } from '../../layout/book.ts';
import type { Chart } from '../../layout/sheet.ts';
import type { Column, Table } from '../../layout/table.ts';
import { middleAge } from './middle-age.ts';

interface FitInputs {
  observed: { table: Table; data: PrevalenceTable };
  spill(): string;
  /** The plain formula for the model's share of a band in a state. */
  share(sex: Sex, band: PrevalenceBand, state: number): string;
}

type Row = { sex: Sex; band: PrevalenceBand };

function fitChart(states: string[], sex: Sex, rows: Row[], compared: Table, model: Table): Chart {
  const span = [
    rows.findIndex((row) => row.sex === sex),
    rows.findLastIndex((row) => row.sex === sex),
  ] as const;
  const x = compared.area('middle age', ...span);
  return {
    type: 'scatter',
    title: `Observed and fitted prevalence${sex === 'both' ? '' : `, ${sex}`}`,
    xTitle: 'Age',
    yTitle: 'Share of the age band',
    yFormat: '0%',
    xRange: [
      Math.floor(rows[span[0]].band.from / 10) * 10,
      Math.ceil(middleAge(rows[span[1]].band) / 10) * 10,
    ],
    series: states.slice(1).flatMap((state, level) => [
      {
        name: `${state}, observed`,
        x,
        y: compared.area(`observed ${level + 1}`, ...span),
        colour: level,
        look: 'markers',
      },
      { name: `${state}, model`, x, y: model.area(`model ${level + 1}`, ...span), colour: level },
    ]),
  };
}

/** Observed against model prevalence. Returns the model's, as a tidy table. */
export function placeFit(
  book: Book,
  { observed, spill, share }: FitInputs,
): { table: Table; data: PrevalenceTable } {
  const { states, series } = observed.data;
  const rows = series.flatMap((one) => one.bands.map((band) => ({ ...one, band })));
  const firstState = observed.table.indexOf('open') + 1;
  const sheet = book.sheet('Fit', {
    chartsFirst: true,
    title: 'Observed and model prevalence',
    notes: [
      'Shares of each age band. A residual is observed less model; the error is the sum of their squares.',
    ],
  });
  const byState = (kind: string, formula: (row: number, state: number) => string): Column[] =>
    states.map((name, state) => ({
      key: `${kind} ${state}`,
      header: kind === 'model' ? name : `${kind} ${name}`,
      format: '0.0000',
      formula: (row) => formula(row, state),
    }));
  const sexColumn: Column = { header: 'sex', style: 'label', value: (row) => rows[row].sex };
  const errors = sheet.table({
    heading: 'Error',
    rows: series.length,
    columns: [
      { header: 'sex', style: 'label', value: (row) => series[row].sex },
      {
        header: 'sum of squared errors',
        format: '0.000000',
        formula: (row): string =>
          `SUMIF(${compared.column('sex')},${errors.cell('sex', row)},${compared.column('squared error')})`,
      },
    ],
  });
  const model = sheet.table({
    heading: 'Model',
    output: 'prevalence',
    rows: rows.length,
    spill,
    columns: [
      ...keysOf(series).map((key): Column => ({
        header: key,
        style: 'label',
        value: (row) => rows[row][key] ?? MISSING,
      })),
      { header: 'age from', value: (row) => rows[row].band.from },
      { header: 'age to', value: (row) => rows[row].band.to },
      { header: 'open', value: (row) => rows[row].band.open },
      ...byState('model', (row, state) => share(rows[row].sex, rows[row].band, state)),
    ],
  });
  const compared: Table = sheet.table({
    heading: 'Survey against model',
    output: 'residuals',
    rows: rows.length,
    columns: [
      sexColumn,
      { header: 'ages', style: 'label', value: (row) => bandLabel(rows[row].band) },
      { header: 'middle age', format: 'General', value: (row) => middleAge(rows[row].band) },
      ...byState('observed', (row, state) => {
        const whole = observed.table.row(row, firstState, firstState + states.length - 1);
        return `${observed.table.cell(firstState + state, row)}/SUM(${whole})`;
      }),
      ...byState(
        'residual',
        (row, state) => `${compared.cell(`observed ${state}`, row)}-${model.cell(`model ${state}`, row)}`,
      ),
      {
        header: 'squared error',
        format: '0.000000',
        formula: (row) => `SUMSQ(${compared.row(row, 'residual 0', `residual ${states.length - 1}`)})`,
      },
    ],
  });
  series.forEach(({ sex }, row) => {
    book.name(series.length > 1 ? `${sex} error` : 'error', errors.area(1, row, row));
    sheet.chart(fitChart(states, sex, rows, compared, model));
  });
  return { table: model, data: observed.data };
}
