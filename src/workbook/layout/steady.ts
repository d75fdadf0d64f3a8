// Rewrites the references that Excel would get wrong after a user inserts a row or a column.
import { parseFormula, referencesOf } from '../../formulas/parse.ts';
import type { Reference } from '../../formulas/parse.ts';
import { upTo } from '../../numerics/sequences.ts';
import { contains, fullAddress, localAddress, parseAddress, quoteSheet } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { cellArea, forEachCell } from '../cells.ts';
import type { CellRows } from '../spec.ts';

const PRODUCT_OF_RANGES = /SUMPRODUCT\(((?:'(?:[^']|'')+'|[A-Z\d$:!,])+)\)/g;
const RANGE = /(?:'(?:[^']|'')+'!)?[A-Z\d$:]+/g;
/** Room for a model's states, or for the years of a claim. */
const MOST_TERMS = 16;

const sizeOf = ({ rows, columns }: Area): number => rows * columns;

function addressFrom(sheet: string, area: Area, absolute: boolean): string {
  return (area.sheet === sheet ? '' : `${quoteSheet(area.sheet)}!`) + localAddress(area, absolute);
}

function spillAround(spills: Area[], { sheet, row, column }: Area): Area | undefined {
  return spills.find((spill) => contains(spill, sheet, row, column));
}

/** Whether any inserted line lengthens both ranges at the same place, or neither. */
function growTogether(one: Area, other: Area, spills: Area[]): boolean {
  return (
    one.sheet === other.sheet &&
    (one.rows === 1 || one.row === other.row) &&
    (one.columns === 1 || one.column === other.column) &&
    spillAround(spills, one) === spillAround(spills, other)
  );
}

/** SUMPRODUCT fails once a line is inserted through only one of its ranges, so short ones are written term by term. */
function termByTerm(formula: string, sheet: string, spills: Area[]): string {
  return formula.replace(PRODUCT_OF_RANGES, (whole, list: string, at: number) => {
    const texts = list.match(RANGE) ?? [];
    const ranges = texts.flatMap((text) => parseAddress(text, sheet) ?? []);
    const [first] = ranges;
    if (ranges.length < texts.length || sizeOf(first) > MOST_TERMS) return whole;
    if (sizeOf(first) > 1 && ranges.every((range) => growTogether(first, range, spills))) return whole;
    const terms = upTo(sizeOf(first)).map((index) =>
      ranges
        .map(({ sheet: own, row, column, columns }, which) => {
          const cell = cellArea(own, row + Math.floor(index / columns), column + (index % columns));
          return addressFrom(sheet, cell, texts[which].includes('$'));
        })
        .join('*'),
    );
    const standsAlone =
      /[(,+]/.test(formula[at - 1] ?? '(') && /[),+-]/.test(formula[at + whole.length] ?? ')');
    return standsAlone ? terms.join('+') : `(${terms.join('+')})`;
  });
}

/** A cell or a range by its place in a spill, which is given as an address or a name. */
export function withinSpill(whole: string, spill: Area, part: Area): string {
  const [row, column] = [part.row - spill.row, part.column - spill.column];
  const first = `INDEX(${whole},${row + 1},${column + 1})`;
  return sizeOf(part) === 1 ? first : `${first}:INDEX(${whole},${row + part.rows},${column + part.columns})`;
}

/** Excel moves a reference past an inserted line, but a spill closes up over the line. Its corner alone is sure. */
function fromCorners(formula: string, sheet: string, spills: Area[]): string {
  const replace = (text: string, reference: Reference): string => {
    const spill = reference.type === 'area' && spillAround(spills, reference.area);
    if (!spill || fullAddress(spill) === fullAddress(reference.area)) return text;
    const place = withinSpill(addressFrom(sheet, spill, true), spill, reference.area);
    return text.slice(0, reference.start) + place + text.slice(reference.end);
  };
  return referencesOf(parseFormula(formula, sheet)).reduceRight(replace, formula);
}

/** Makes a sheet's formulas proof against inserted rows and columns. `spills` are all those that they may refer to. */
export function steady(rows: CellRows, sheet: string, spills: Area[]): CellRows {
  forEachCell(rows, (cell) => {
    if (cell.formula?.includes('SUMPRODUCT(')) cell.formula = termByTerm(cell.formula, sheet, spills);
    if (cell.formula && spills.length > 0) cell.formula = fromCorners(cell.formula, sheet, spills);
  });
  return rows;
}
