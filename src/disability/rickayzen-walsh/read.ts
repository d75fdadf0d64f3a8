import { distinct } from '../../demography/series.ts';
import { EXTENSIONS, INTERPOLATIONS } from '../../demography/single-ages.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { labelKey, matchLabel, numberIn } from '../../tables/options.ts';
import type { NumberLimits } from '../../tables/options.ts';
import { readParameterRows } from '../../tables/parameter-rows.ts';
import type { ParameterRow } from '../../tables/parameter-rows.ts';
import { parseSex } from '../../tables/text/sexes.ts';
import type { Sex } from '../../tables/types.ts';
import { BASES, BASIS_NAMES, DEFAULT_BASIS, NEUTRAL } from './bases.ts';
import type { BasisName } from './bases.ts';
import { EVIDENCE } from './evidence.ts';
import type { Evidence } from './evidence.ts';
import {
  LIFE_TABLES,
  MAX_LEVELS,
  ORDERS,
  defaultStates,
  levelLabels,
  parameterInfo,
  parameterLabels,
} from './parameters.ts';
import type { CurveLabel, ParameterLabel, ParameterSet, ParameterValues } from './parameters.ts';

/** What a range says for one sex, before a basis fills the gaps. */
export interface Stated extends Partial<
  Pick<ParameterSet, 'order' | 'lifeTable' | 'interpolation' | 'extension'>
> {
  sex: Sex;
  basis?: BasisName;
  /** By state; a gap takes the default name. */
  states: string[];
  values: Partial<ParameterValues>;
  curves: ParameterSet['curves'];
  /** Each numeric parameter's row, for its bounds and for messages. */
  rows: Partial<Record<ParameterLabel, ParameterRow>>;
}

const STATE_LABELS = Array.from({ length: MAX_LEVELS + 1 }, (_, state) => `state${state}`);
const SWITCHES = ['basis', 'order', 'life table', 'interpolation', 'extension', 'sex', 'recovery'];
const LABELS = [...parameterLabels(MAX_LEVELS), ...SWITCHES, ...STATE_LABELS];
const LABEL_BY_KEY = new Map(LABELS.map((label) => [labelKey(label), label]));
const CURVES: CurveLabel[] = [
  'recovery',
  'extra mortality',
  'mortality ratio',
  ...levelLabels('recovery', MAX_LEVELS),
];
const CURVE_POINT = /^(.*\S)[\s_]+at[\s_]+(\d+(?:\.\d+)?)$/i;

function curveLimits(label: CurveLabel): NumberLimits {
  return parameterInfo(label === 'extra mortality' ? 'M' : label === 'mortality ratio' ? label : 'recovery1');
}

function addPoint(stated: Stated, name: string, age: number, { value, place }: ParameterRow): void {
  const label = matchLabel(name, CURVES, place);
  const { ages, values } = (stated.curves[label] ??= { ages: [], values: [] });
  if (ages.includes(age)) throw new InputError(`${place}: ${label} at age ${age} is given twice.`);
  const index = ages.findLastIndex((known) => known < age) + 1;
  values.splice(index, 0, numberIn(value, `${place}, ${label}`, curveLimits(label)));
  ages.splice(index, 0, age);
}

function addRow(stated: Stated, label: string, row: ParameterRow): void {
  const place = `${row.place}, ${label}`;
  const text = String(row.value).trim();
  const numeric = !SWITCHES.includes(label) && !STATE_LABELS.includes(label);
  if (numeric) stated.rows[label as ParameterLabel] = row;
  if (isBlank(row.value)) return;
  if (numeric) {
    const name = label as ParameterLabel;
    stated.values[name] = numberIn(row.value, place, parameterInfo(name));
  } else if (label === 'basis') stated.basis = matchLabel(text, BASIS_NAMES, place);
  else if (label === 'order') stated.order = matchLabel(text, ORDERS, place);
  else if (label === 'life table') stated.lifeTable = matchLabel(text, LIFE_TABLES, place);
  else if (label === 'interpolation') stated.interpolation = matchLabel(text, INTERPOLATIONS, place);
  else if (label === 'extension') stated.extension = matchLabel(text, EXTENSIONS, place);
  else if (label === 'sex')
    stated.sex = parseSex(text) ?? matchLabel(text, ['male', 'female', 'both'], place);
  // One rate for every level and age is a curve of one point.
  else if (label === 'recovery') addPoint(stated, label, 0, row);
  else stated.states[STATE_LABELS.indexOf(label)] = text;
}

/** The rows that hold for a sex: its own, which prevail, and those for no sex or both. */
export function statedFor(rows: ParameterRow[], sex: Sex): Stated {
  const stated: Stated = { sex, states: [], values: {}, curves: {}, rows: {} };
  const own = new Set(rows.filter((row) => row.sex === sex).map((row) => labelKey(row.label)));
  const shared = (row: ParameterRow): boolean =>
    (row.sex ?? 'both') === 'both' && !own.has(labelKey(row.label));
  const seen = new Set<string>();
  for (const row of rows.filter((one) => one.sex === sex || shared(one))) {
    const point = CURVE_POINT.exec(row.label.slice(0, 100));
    if (point) {
      addPoint(stated, point[1], Number(point[2]), row);
      continue;
    }
    const label = LABEL_BY_KEY.get(labelKey(row.label)) ?? matchLabel(row.label, LABELS, row.place);
    if (seen.has(label)) throw new InputError(`${row.place}: "${label}" is given twice.`);
    seen.add(label);
    addRow(stated, label, row);
  }
  return stated;
}

/** The highest level that a range mentions. */
export function levelsStated({ states, values, curves }: Stated): number {
  const numbers = [...Object.keys(values), ...Object.keys(curves)].map((label) =>
    Number(/\d*$/.exec(label)?.[0]),
  );
  return Math.max(1, states.length - 1, ...numbers);
}

/**
 * The basis's values, less those that the range replaces. A curve, M or a ratio replaces the basis's whole shape
 * by age; so does a constant where no basis is named, as it would be a surprise to find it tilted.
 */
function basisValues(stated: Stated, levels: number, evidence: Evidence): Partial<ParameterValues> {
  const { curves, values, basis } = stated;
  const supplied = { ...NEUTRAL, ...BASES[basis ?? DEFAULT_BASIS].values(levels, stated.sex, evidence) };
  const isRecovery = (label: string): boolean => /^recovery\d*$/.test(label);
  if (Object.keys(curves).some(isRecovery) || (!basis && Object.keys(values).some(isRecovery)))
    supplied['recovery slope'] = 0;
  const adds = curves['extra mortality'] !== undefined || values.M !== undefined;
  const multiplies = curves['mortality ratio'] !== undefined || values['mortality ratio'] !== undefined;
  if (adds || curves['mortality ratio'] || (multiplies && !basis)) supplied['extra slope'] = 0;
  if (adds) supplied['mortality ratio'] = 1;
  if (multiplies) supplied.M = 0;
  return supplied;
}

function stateNames({ states }: Stated, levels: number, label: string): string[] {
  const names = defaultStates(levels).map((name, state) => states[state] ?? name);
  const keys = [...names, 'dead'].map((name) => name.toLowerCase());
  const repeated = names.find((_, state) => keys.lastIndexOf(keys[state]) !== state);
  if (repeated === undefined) return names;
  throw new InputError(
    `${label}: the state name "${repeated}" is taken; expected a different name for each live state.`,
  );
}

/** Fills what the range leaves out from the basis. The parameters that a fit finds may still be missing. */
export function withBasis(
  stated: Stated,
  levels: number,
  label: string,
  evidence: Evidence = EVIDENCE,
): ParameterSet {
  const name = stated.basis ?? DEFAULT_BASIS;
  const basis = BASES[name];
  const known = { ...basisValues(stated, levels, evidence), ...stated.values };
  const starts = Object.fromEntries(levelLabels('start', levels).map((start) => [start, 0]));
  // With one level, severity and worsening have nothing to act on.
  const idle = levels === 1 ? { P: 1, Q: 1, R: 0, F: 1 } : known.P === 1 ? { Q: 1, R: 0 } : {};
  const all: Partial<ParameterValues> = { ...starts, ...idle, ...known };
  return {
    sex: stated.sex,
    basis: name,
    states: stateNames(stated, levels, label),
    order: stated.order ?? basis.order,
    lifeTable: stated.lifeTable ?? basis.lifeTable,
    interpolation: stated.interpolation ?? 'log-linear',
    extension: stated.extension ?? basis.extension,
    values: Object.fromEntries(parameterLabels(levels).map((one) => [one, all[one]])) as ParameterValues,
    curves: stated.curves,
  };
}

/** What a caller will use, and so must be there. */
export type Needed = 'onset' | 'severity' | 'all';

function checkComplete({ values, states, sex }: ParameterSet, needed: Needed, source: string): void {
  const levels = states.length - 1;
  const place = sex === 'both' ? source : `${source} (${sex})`;
  const missing = parameterLabels(levels).filter(
    (label) => values[label] === undefined && (needed === 'all' || parameterInfo(label).part === needed),
  );
  if (missing.length > 0)
    throw new InputError(`${place}: found no value for ${missing.join(', ')}; expected a row for each.`);
  if (needed !== 'onset' && values.W1 === 0)
    throw new InputError(`${place}, W1: found 0; expected a width above 0.`);
  const disabled = levelLabels('start', levels).reduce((sum, label) => sum + values[label], 0);
  if (disabled > 1 + 1e-9)
    throw new InputError(
      `${place}: the starting shares sum to ${Number(disabled.toPrecision(6))}; expected 1 or less.`,
    );
}

function parameterSetsOf(rows: ParameterRow[], label: string, needed: Needed = 'all'): ParameterSet[] {
  const sexes = distinct(rows.map((row) => row.sex));
  return (sexes.length > 0 ? sexes : (['both'] as const)).map((sex) => {
    const stated = statedFor(rows, sex);
    const parameters = withBasis(stated, levelsStated(stated), label);
    checkComplete(parameters, needed, label);
    return parameters;
  });
}

/** One parameter set for each sex that the range holds; `both` if it names none. */
export function readParameters(source: Source, needed: Needed = 'all'): ParameterSet[] {
  return parameterSetsOf(readParameterRows(source), source.label, needed);
}
