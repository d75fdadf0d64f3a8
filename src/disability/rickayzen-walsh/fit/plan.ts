import { InputError } from '../../../tables/errors.ts';
import { numberIn } from '../../../tables/options.ts';
import type { ParameterRow } from '../../../tables/parameter-rows.ts';
import type { Sex } from '../../../tables/types.ts';
import { counted } from '../../../tables/wording.ts';
import { DEFAULT_BASIS } from '../bases.ts';
import type { BasisName } from '../bases.ts';
import { EVIDENCE } from '../evidence.ts';
import { parameterInfo, parameterLabels } from '../parameters.ts';
import type { CurveLabel, ParameterLabel, ParameterSet } from '../parameters.ts';
import { levelsStated, statedFor, withBasis } from '../read.ts';
import type { Stated } from '../read.ts';
import { defaultBounds, isEstimated } from './bounds.ts';
import type { Span } from './bounds.ts';
import type { FitSettings } from './settings.ts';
import type { FitTables } from './types.ts';

/** What is held and what may move for one sex, once the basis and the user have had their say. */
export interface Plan {
  basis: BasisName;
  /** Open parameters stand at their neutral values. */
  set: ParameterSet;
  /** The basis alone, to tell what the user has changed. */
  standard: ParameterSet;
  bounds: Record<ParameterLabel, Span>;
  open: ParameterLabel[];
  /** Bounded or freed by the user, and so fitted whether or not the data earns them. */
  asked: ParameterLabel[];
  /** Edits in the sheet over which the assumptions prevail. */
  overruled: string[];
}

/** What the user asks of one parameter. */
interface Wish extends Pick<ParameterRow, 'lower' | 'upper' | 'fixed' | 'place'> {
  value?: number;
}
type Wishes = Map<ParameterLabel, Wish>;

/** The value at which each estimated parameter has least effect. The worst level that can worsen does so twice as fast. */
function neutralValue(label: ParameterLabel, levels: number): number {
  const known: Record<string, number> = { A: 0, B: 1.08, C: 100, D: 1, E: 0, P: 1, Q: 1.1, R: 75 };
  if (label === 'F') return Number((2 ** (1 / Math.max(1, levels - 1))).toFixed(2));
  return known[label] ?? (label.startsWith('W') ? 0.5 : 0);
}

const unstated = (sex: Sex, basis?: BasisName): Stated => ({
  sex,
  basis,
  states: [],
  values: {},
  curves: {},
  rows: {},
});

function isOpenIn({ values }: ParameterSet, label: ParameterLabel): boolean {
  return isEstimated(label) && (values[label] === undefined || label === 'E' || label.startsWith('start'));
}

const rowsOf = ({ rows }: Stated): [ParameterLabel, ParameterRow][] =>
  Object.entries(rows) as [ParameterLabel, ParameterRow][];

/** A sheet lists every parameter. Only where it differs from its own basis has the user spoken. */
function editsIn(sheet: Stated, standard: ParameterSet): Wishes {
  const edits: Wishes = new Map();
  for (const [label, row] of rowsOf(sheet)) {
    const open = isOpenIn(standard, label);
    const [least, most] = defaultBounds(sheet.basis ?? DEFAULT_BASIS, label);
    const fixed = row.fixed ?? !open;
    const value = sheet.values[label];
    const lower = row.lower === least ? undefined : row.lower;
    const upper = row.upper === most ? undefined : row.upper;
    const edited = fixed ? open || value !== standard.values[label] : !open || (lower ?? upper) !== undefined;
    if (edited && label !== 'entry age') edits.set(label, { place: row.place, fixed, value, lower, upper });
  }
  return edits;
}

/** Among assumptions, a value is held unless it has bounds or is marked as not fixed. */
function wishesIn(stated: Stated): Wishes {
  const wishes: Wishes = new Map();
  for (const [label, { place, lower, upper, fixed }] of rowsOf(stated)) {
    const value = stated.values[label];
    const bounded = (lower ?? upper) !== undefined;
    if (value !== undefined || bounded || fixed !== undefined)
      wishes.set(label, { place, value, lower, upper, fixed: fixed ?? !bounded });
  }
  return wishes;
}

function agree(edit: Wish, wish: Wish): boolean {
  if (edit.fixed || wish.fixed) return edit.fixed === wish.fixed && edit.value === wish.value;
  return (edit.lower ?? wish.lower) === wish.lower && (edit.upper ?? wish.upper) === wish.upper;
}

function boundsFor(basis: BasisName, label: ParameterLabel, wish?: Wish): Span {
  const [least, most] = defaultBounds(basis, label);
  if (!wish) return [least, most];
  const place = `${wish.place}, ${label}`;
  const lower = numberIn(wish.lower ?? least, `${place}, lower bound`, parameterInfo(label));
  const upper = numberIn(wish.upper ?? most, `${place}, upper bound`, parameterInfo(label));
  if (lower <= upper) return [lower, upper];
  throw new InputError(`${place}: the lower bound, ${lower}, is above the upper, ${upper}.`);
}

export function curvePart(label: string): 'recovery' | 'mortality' {
  return label.startsWith('recovery') ? 'recovery' : 'mortality';
}

/** A sheet's curves stay, unless the assumptions speak of the same thing. */
function keptCurves(sheet: Stated, stated: Stated): ParameterSet['curves'] {
  const replaced = [
    ...Object.keys(stated.curves).map(curvePart),
    ...Object.keys(stated.values)
      .filter((label) => /^(recovery\d+|M|mortality ratio)$/.test(label))
      .map(curvePart),
  ];
  const kept = (Object.keys(sheet.curves) as CurveLabel[]).filter(
    (label) => !replaced.includes(curvePart(label)),
  );
  return { ...Object.fromEntries(kept.map((label) => [label, sheet.curves[label]])), ...stated.curves };
}

function chosenBasis(stated: Stated, { basis }: FitSettings): BasisName | undefined {
  if (basis === DEFAULT_BASIS) return stated.basis;
  if ((stated.basis ?? basis) === basis) return basis;
  throw new InputError(
    `assumptions: found the basis "${stated.basis}", but the fit is set to "${basis}"; expected one.`,
  );
}

function checkPlan({ set: { values }, open, bounds }: Plan, wishes: Wishes, firstAge: number): void {
  const place = (label: ParameterLabel): string => `${wishes.get(label)?.place ?? 'assumptions'}, ${label}`;
  if (values['entry age'] > firstAge || open.includes('entry age'))
    throw new InputError(
      `${place('entry age')}: expected a fixed age of ${firstAge}, the survey's first, or less.`,
    );
  if ((open.includes('W1') ? bounds.W1[0] : values.W1) === 0)
    throw new InputError(`${place('W1')}: found 0; expected a width above 0.`);
  const held = [...wishes.keys()].filter((label) => label.startsWith('start'));
  if (held.reduce((sum, label) => sum + (open.includes(label) ? bounds[label][0] : values[label]), 0) > 1)
    throw new InputError(`${place(held[0])}: the starting shares sum to more than 1; expected 1 or less.`);
}

export function planFit(tables: FitTables, settings: FitSettings, sex: Sex, firstAge: number): Plan {
  const { assumptions = [], previous = [], evidence = EVIDENCE } = tables;
  const { states } = tables.prevalence;
  const levels = states.length - 1;
  const stated = statedFor(assumptions, sex);
  if (levelsStated(stated) > levels) {
    throw new InputError(
      `assumptions: found a value for level ${levelsStated(stated)}, but prevalence has ${counted(levels, 'level')} of disability.`,
    );
  }
  const sheet = statedFor(previous, sex);
  const before = withBasis(unstated(sex, sheet.basis), levelsStated(sheet), 'parameters', evidence);
  const named = chosenBasis(stated, settings);
  const basis = named ?? DEFAULT_BASIS;
  const standard = withBasis(unstated(sex, basis), levels, 'prevalence', evidence);
  const curves = keptCurves(sheet, stated);
  const set = withBasis({ ...stated, sex, basis: named, states }, levels, 'prevalence', evidence);
  const switched = <Key extends 'order' | 'lifeTable' | 'interpolation' | 'extension'>(
    key: Key,
  ): ParameterSet[Key] =>
    (stated[key] === undefined && sheet[key] !== before[key] && (sheet[key] as ParameterSet[Key])) ||
    set[key];

  const [edits, assumed] = [editsIn(sheet, before), wishesIn(stated)];
  const wishes: Wishes = new Map([...edits, ...assumed]);
  const overruled = [
    ...[...edits].filter(([label, edit]) => !agree(edit, assumed.get(label) ?? edit)).map(([label]) => label),
    ...(Object.keys(sheet.curves) as CurveLabel[]).filter(
      (label) => JSON.stringify(sheet.curves[label]) !== JSON.stringify(curves[label]),
    ),
  ];
  const plan: Plan = { basis, set, standard, bounds: {} as Plan['bounds'], open: [], asked: [], overruled };
  Object.assign(set, {
    curves,
    order: settings.order ?? switched('order'),
    lifeTable: settings['life table'] ?? switched('lifeTable'),
    interpolation: settings.interpolation ?? switched('interpolation'),
    extension: settings.extension ?? switched('extension'),
  });
  set.values['entry age'] = firstAge;
  for (const label of parameterLabels(levels)) {
    const wish = wishes.get(label);
    const [lower, upper] = (plan.bounds[label] = boundsFor(basis, label, wish));
    if (wish?.fixed) {
      if (wish.value === undefined)
        throw new InputError(`${wish.place}, ${label}: found a blank; expected a value, as it is fixed.`);
      set.values[label] = wish.value;
    } else if (lower === upper) set.values[label] = lower;
    else if (wish || isOpenIn(standard, label)) {
      plan.open.push(label);
      if (wish) plan.asked.push(label);
      set.values[label] = isEstimated(label) ? neutralValue(label, levels) : standard.values[label];
    }
  }
  checkPlan(plan, wishes, firstAge);
  return plan;
}
