import { coefficientLabel } from '../../../../disability/intensities/sensitivity.ts';
import { moveLabel, TERMS } from '../../../../tables/moves.ts';
import type { IntensityModel } from '../../../../tables/moves.ts';
import type { Book } from '../../../layout/book.ts';
import type { Tables } from '../../../model.ts';
import { required } from '../../pieces/slots.ts';

export function placeSensitivity(book: Book, blocks: Tables, model: IntensityModel): void {
  const [headers] = required(blocks, 'sensitivity').cells;
  const estimates = required(blocks, 'estimates').cells.slice(1);
  const charts = book.sheet('Sensitivity', {
    title: 'Sensitivity of the objective to each coefficient',
    notes: [
      'One coefficient moves at a time, by a share of its size.',
      '* Not determined by the data: its line is flat or falls, or the others can make up for it (see the Coefficients sheet).',
    ],
  });
  const sheet = book.sheet('Objectives', {
    title: 'The objective as each coefficient moves alone',
    notes: ['Stored by the last run. Bounds and constraints are ignored. A coefficient of 0 has no column.'],
  });
  const formats = Object.fromEntries(
    headers.map((header, column) => [header, column === 0 ? '0%' : '0.000E+00']),
  );
  const table = sheet.block('sensitivity', { heading: 'Objective', style: 'solved', format: formats });
  const middle = Math.floor(table.rows / 2);
  const least = book.constant(
    'least objective',
    1e-30,
    'Stands for an objective of 0, which has no logarithm.',
  );
  const logs = sheet.table({
    heading: 'Natural logarithm of the objective over the fitted one',
    below: true,
    rows: table.rows,
    columns: headers.map((header, column) => ({
      header,
      format: column === 0 ? '0%' : '0.000',
      formula: (row) =>
        column === 0
          ? table.cell(0, row)
          : `LN(MAX(${table.cell(column, row)},${least})/MAX(${table.fixed(column, middle)},${least}))`,
    })),
  });
  model.moves.forEach((move, m) => {
    const series = TERMS.flatMap((term, k) => {
      const index = m * TERMS.length + k;
      const column = headers.indexOf(coefficientLabel(model, index));
      const loose = estimates[index]?.at(-1) === 'not determined';
      const look = loose ? ('dashed' as const) : ('line' as const);
      return column < 0
        ? []
        : [{ name: loose ? `${term}*` : term, colour: k, look, x: logs.area(0), y: logs.area(column) }];
    });
    if (series.length === 0) return;
    charts.chart({
      type: 'scatter',
      title: moveLabel(model.states, move),
      xTitle: 'Change in the coefficient',
      yTitle: 'ln(objective / fitted objective)',
      yFormat: '0.0',
      xRange: [-0.5, 0.5],
      series,
    });
  });
}
