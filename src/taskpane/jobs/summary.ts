import type { Cell, Grid } from '../../tables/cells.ts';
import { counted, listAll } from '../../tables/wording.ts';

const KEY_COLUMNS = ['sex', 'year', 'group', 'age', 'age from', 'age to', 'open', 'step', 'from'];

/** A tidy table in a sentence or two, enough to show a misreading at a glance. */
export function tableSummary([header, ...rows]: Grid): string {
  const distinct = (name: string): Cell[] => {
    const column = header.indexOf(name);
    return column < 0 ? [] : [...new Set(rows.map((cells) => cells[column]))].filter((cell) => cell !== null);
  };
  const numbers = (...names: string[]): number[] =>
    names.flatMap(distinct).filter((cell) => typeof cell === 'number');
  const span = (values: number[]): string =>
    [...new Set([Math.min(...values), Math.max(...values)])].join(' to ');

  const [ages, years, groups] = [numbers('age', 'age from', 'age to'), numbers('year'), distinct('group')];
  const sexes = distinct('sex').map((sex) => (sex === 'both' ? 'both sexes together' : String(sex)));
  const parts = [
    counted(rows.length, 'row'),
    listAll(sexes),
    ages.length > 0 && `ages ${span(ages)}${distinct('open').includes(true) ? '+' : ''}`,
    years.length > 2 ? `${years.length} years from ${span(years)}` : listAll(years.map(String)),
    groups.length > 2 ? `${groups.length} groups` : listAll(groups.map(String)),
  ];
  const values = header.map(String).filter((name) => !KEY_COLUMNS.includes(name));
  return `${parts.filter(Boolean).join('; ')}. Read as ${values.join(', ')}.`;
}

/** The table with each band of ages in one column, as `60–64` or `85+`, which leaves room for its figures. */
export function withAgeLabels(grid: Grid): Grid {
  const at = grid[0].indexOf('age from');
  if (at < 0 || grid[0][at + 2] !== 'open') return grid;
  return grid.map((cells, row) => {
    const [from, to, open] = cells.slice(at);
    const label = row === 0 ? 'age' : open ? `${from}+` : from === to ? `${from}` : `${from}–${to}`;
    return [...cells.slice(0, at), label, ...cells.slice(at + 3)];
  });
}
