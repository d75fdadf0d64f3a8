import type { Cell } from '../tables/cells.ts';
import type { Solution } from '../workbook/model.ts';

const shown = (value: Cell): string =>
  typeof value === 'number'
    ? String(Number(value.toPrecision(Math.abs(value) < 1e6 ? 6 : 12)))
    : `${value ?? ''}`;

export function reportText({ report: { verdict, figures, warnings } }: Solution): string {
  const width = Math.max(0, ...figures.map(({ label }) => label.length));
  const parts = [
    verdict,
    figures.map(({ label, value }) => `  ${label.padEnd(width)}  ${shown(value)}`),
    warnings.map((warning) => `Warning: ${warning}`),
  ];
  return parts.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

export function reportJson({ json, blocks, report: { verdict, figures, warnings } }: Solution): object {
  return {
    ...(json ?? { tables: blocks }),
    verdict,
    figures: Object.fromEntries(figures.map(({ label, value }) => [label, value])),
    warnings,
  };
}
