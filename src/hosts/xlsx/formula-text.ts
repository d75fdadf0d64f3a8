import { NAMESPACE } from '../../functions/definition.ts';
import { columnNumber } from '../../tables/area.ts';
import { columnLetters } from '../../tables/cells.ts';

/** Functions younger than the file format, which files mark with `_xlfn.` ([MS-XLSX] section 2.2.2). */
const FUTURE_FUNCTIONS = new Set(
  `ACOT ACOTH AGGREGATE ARABIC ARRAYTOTEXT BASE BETA.DIST BETA.INV BINOM.DIST BINOM.DIST.RANGE BINOM.INV BITAND
  BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CEILING.MATH CEILING.PRECISE CHISQ.DIST CHISQ.DIST.RT CHISQ.INV
  CHISQ.INV.RT CHISQ.TEST CHOOSECOLS CHOOSEROWS COMBINA CONCAT CONFIDENCE.NORM CONFIDENCE.T COT COTH COVARIANCE.P
  COVARIANCE.S CSC CSCH DAYS DECIMAL DROP ERF.PRECISE ERFC.PRECISE EXPAND EXPON.DIST F.DIST F.DIST.RT F.INV
  F.INV.RT F.TEST FLOOR.MATH FLOOR.PRECISE FORECAST.ETS FORECAST.LINEAR FORMULATEXT GAMMA GAMMA.DIST GAMMA.INV
  GAMMALN.PRECISE GAUSS HSTACK HYPGEOM.DIST IFNA IFS ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET LOGNORM.DIST
  LOGNORM.INV MAKEARRAY MAP MAXIFS MINIFS MODE.MULT MODE.SNGL MUNIT NEGBINOM.DIST NORM.DIST NORM.INV NORM.S.DIST
  NORM.S.INV NUMBERVALUE PDURATION PERCENTILE.EXC PERCENTILE.INC PERCENTRANK.EXC PERCENTRANK.INC PERMUTATIONA PHI
  POISSON.DIST QUARTILE.EXC QUARTILE.INC RANDARRAY RANK.AVG RANK.EQ REDUCE RRI SCAN SEC SECH SEQUENCE SHEET SHEETS
  SKEW.P SORTBY STDEV.P STDEV.S SWITCH T.DIST T.DIST.2T T.DIST.RT T.INV T.INV.2T T.TEST TAKE TEXTAFTER TEXTBEFORE
  TEXTJOIN TEXTSPLIT TOCOL TOROW UNICHAR UNICODE UNIQUE VALUETOTEXT VAR.P VAR.S VSTACK WEIBULL.DIST WRAPCOLS
  WRAPROWS XLOOKUP XMATCH XOR Z.TEST`.split(/\s+/),
);
const WORKSHEET_ONLY = new Set(['FILTER', 'SORT']);
const ADDIN_PREFIX = `_xldudf_${NAMESPACE}_`;

// Each pattern first matches text and quoted sheet names, so that nothing inside them is touched.
const QUOTED = String.raw`"(?:[^"]|"")*"|'(?:[^']|'')*'`;
const CALL = new RegExp(String.raw`${QUOTED}|(?<![\w.])([A-Za-z_][\w.]*)\(`, 'g');
const COLUMN = String.raw`\$?[A-Z]{1,3}`;
const ROW = String.raw`\$?\d+`;
const REFERENCE = new RegExp(
  String.raw`${QUOTED}|\[[^\]]*\]|(?<![\p{L}\w.$])(${COLUMN}${ROW}|${COLUMN}:${COLUMN}|${ROW}:${ROW})(?![\p{L}\w.(!])`,
  'gu',
);

function renameCalls(formula: string, rename: (name: string) => string): string {
  return formula.replace(CALL, (whole, name?: string) => (name ? `${rename(name)}(` : whole));
}

function storedName(name: string): string {
  const upper = name.toUpperCase();
  if (upper.startsWith(`${NAMESPACE}.`)) return `_xldudf_${upper.replaceAll('.', '_')}`;
  if (WORKSHEET_ONLY.has(upper)) return `_xlfn._xlws.${upper}`;
  return FUTURE_FUNCTIONS.has(upper) ? `_xlfn.${upper}` : name;
}

function typedName(name: string): string {
  const bare = name.replace(/^(_xlfn\.|_xlws\.)+/i, '');
  // LibreOffice changes the case of functions that it does not know.
  if (!bare.toUpperCase().startsWith(ADDIN_PREFIX.toUpperCase())) return bare;
  return `${NAMESPACE}.${bare.slice(ADDIN_PREFIX.length).toUpperCase().replaceAll('_', '.')}`;
}

const WORD_BEFORE_BRACKET = /\b[\w.]+(?=\()/g;

/** `LTC.READ(…)` becomes `_xldudf_LTC_READ(…)`, and `IFNA(…)` becomes `_xlfn.IFNA(…)`. */
export function toStoredFormula(formula: string): string {
  const renamed = formula.match(WORD_BEFORE_BRACKET)?.some((name) => storedName(name) !== name);
  return renamed ? renameCalls(formula, storedName) : formula;
}

export function fromStoredFormula(formula: string): string {
  return /_xl/i.test(formula) ? renameCalls(formula, typedName) : formula;
}

export function callsAddIn(storedFormula: string): boolean {
  return storedFormula.includes(ADDIN_PREFIX);
}

/** The formula as it reads when copied `rows` down and `columns` to the right. */
export function shiftFormula(formula: string, rows: number, columns: number): string {
  const shiftPart = (part: string): string => {
    if (part.startsWith('$')) return part;
    return /\d/.test(part) ? String(Number(part) + rows) : columnLetters(columnNumber(part) + columns);
  };
  return formula.replace(REFERENCE, (whole, reference?: string) =>
    reference ? reference.replace(/\$?[A-Z]+|\$?\d+/g, shiftPart) : whole,
  );
}

export function isErrorText(text: string): boolean {
  return /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A)$/.test(text);
}
