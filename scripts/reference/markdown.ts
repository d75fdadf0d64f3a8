import type { Cell, Grid } from '../../src/tables/cells.ts';
import type { OptionSpec, OptionSpecs } from '../../src/tables/options.ts';

export const GENERATED = '<!-- Written by `npm run reference`: edit the source, not this page. -->';

export function shown(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'number' || Number.isInteger(cell)) return String(cell ?? '');
  return Math.abs(cell) < 1e-10 ? '0' : String(Number(cell.toPrecision(5)));
}

export function table([header, ...rows]: Grid): string {
  const line = (cells: Cell[]) =>
    `| ${cells.map((cell) => shown(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n');
}

function accepted(spec: OptionSpec): string {
  if (spec.type === 'choice') return spec.choices.map((choice) => `\`${choice}\``).join(', ');
  if (spec.type !== 'number') return spec.type === 'flag' ? 'TRUE or FALSE' : 'text';
  const limits = [
    spec.min === undefined ? '' : ` from ${spec.min}`,
    spec.max === undefined ? '' : ` to ${spec.max}`,
  ];
  return `${spec.integer ? 'whole number' : 'number'}${limits.join('')}`;
}

export function optionsTable(specs: OptionSpecs): string {
  const rows = Object.entries(specs).map(([label, spec]) => [
    `\`${label}\``,
    accepted(spec),
    spec.default ?? '',
    spec.help,
  ]);
  return table([['Label', 'Takes', 'Default', 'Meaning'], ...rows]);
}

export const page = (parts: string[]) => `${parts.filter(Boolean).join('\n\n')}\n`;
