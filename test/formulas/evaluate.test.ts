import { evaluate } from '../../src/formulas/evaluate.ts';
import { parseFormula, referencesOf } from '../../src/formulas/parse.ts';
import { substitute } from '../../src/formulas/substitute.ts';
import { FormulaError } from '../../src/formulas/values.ts';

const CELLS = [
  [1, 'male', 10],
  [2, 'Female', 20],
  [3, 'male', null],
];
const read = ({ area: { row, column, rows, columns } }) =>
  CELLS.slice(row, row + rows).map((cells) => cells.slice(column, column + columns));
const valueOf = (formula) => evaluate(parseFormula(formula, 'Sheet'), { read });

test.each([
  ['-2^2', 4],
  ['2^3^2', 64],
  ['1+2*3-4/8', 6.5],
  ['50%*4', 2],
  ['"a""b"&1', 'a"b1'],
  ['B2="female"', true],
  ['C3+1', 1],
  ['SUM(A1:C3)', 36],
  ['AVERAGE(C1:C3)', 15],
  ['SUMPRODUCT(A1:A3,C1:C3)', 50],
  ['SUMPRODUCT((B1:B3="male")*A1:A3)', 4],
  ['SUMIFS(A1:A3,B1:B3,"male",A1:A3,">1")', 3],
  ['INDEX(A1:A3,MATCH(2.5,A1:A3,1))+0', 2],
  ['IF(A1=1,5,1/0)', 5],
  ['IFERROR(LN(0),7)', 7],
  ['NPV(1,A1:A2)', 1],
  ['MOD(-1,3)', 2],
  ['RANK(A1,A1:A3)', 3],
  ['RANK(A1,A1:A3,1)', 1],
  ['ROUND(-2.5,0)', -3],
])('=%s is %p', (formula, expected) => {
  expect(valueOf(formula)).toBe(expected);
});

test.each(['1/0', '0^0', 'B1+1', 'INDEX(A1:A3,4)', 'SUMPRODUCT(A1:A2,A1:A3)'])(
  '=%s is an error',
  (formula) => {
    expect(() => valueOf(formula)).toThrow(FormulaError);
  },
);

test('references are found with their sheets, and can be replaced by words', () => {
  const formula = "'It''s'!$B$2*rate+SUM(A1:C3)/1E-9";
  const references = referencesOf(parseFormula(formula, 'Own'));
  expect(references).toMatchObject([
    { area: { sheet: "It's", row: 1, column: 1, rows: 1, columns: 1 } },
    { name: 'rate' },
    { area: { sheet: 'Own', rows: 3, columns: 3 } },
  ]);
  expect(substitute(formula, references, ['x', 'y', 'z'])).toBe('x * y + SUM(z) / 1E-9');
});
