import { fromTo } from '../../numerics/sequences.ts';
import { EXTRA_MIDPOINT, KINK_DIVISOR, KINK_WIDTH, PIVOT_AGE } from './parameters.ts';
import type { CurveLabel, ParameterSet } from './parameters.ts';

/**
 * One intermediate of a year of age, as an Excel formula. `[name]` stands for another step, a parameter, a constant
 * or something given: `age`, `life table q`, a `share` of the cohort, or a `curve`'s value. `[first:last]` is a run of steps.
 */
export interface Step {
  name: string;
  formula: string;
}

export const WORKING_CONSTANTS: Record<string, { value: number; meaning: string } | undefined> = {
  'kink width': { value: KINK_WIDTH, meaning: 'Width of the kink in onset, in years' },
  'kink divisor': { value: KINK_DIVISOR, meaning: 'The kink takes at most one over this off onset' },
  'pivot age': {
    value: PIVOT_AGE,
    meaning: 'Age at which the slopes of recovery and extra mortality have no effect',
  },
  'extra midpoint': {
    value: EXTRA_MIDPOINT,
    meaning: 'Age at which extra mortality is half of M, before the shift',
  },
};

const PLACEHOLDER = /\[([^\]]+)\]/g;

export function fillIn(formula: string, textFor: (name: string) => string): string {
  return formula.replace(PLACEHOLDER, (_, name: string) => textFor(name));
}

const step = (name: string, formula: string): Step => ({ name, formula });

function onsetSteps(levels: number): Step[] {
  return [
    step('logistic', '[A]+([D]-[A])/(1+[B]^([C]-[age]))'),
    step('kink', 'IF([E]>0,1-EXP(-((([age]-[E])/[kink width])^2))/[kink divisor],1)'),
    step('onset', 'MIN(1,[alpha]*[logistic]*[kink])'),
    step('f', '[P]+(1-[P])/(1+[Q]^([R]-[age]))'),
    ...fromTo(1, levels).map((j) =>
      step(`width ${j}`, j === 1 ? '[W1]' : `[W${j}]*[f]${j > 2 ? `^${j - 1}` : ''}`),
    ),
    ...fromTo(1, levels).map((j) => step(`severity ${j}`, `[width ${j}]/SUM([width 1:width ${levels}])`)),
    ...fromTo(0, levels - 1).map((m) =>
      step(`severity above ${m}`, `SUM([severity ${m + 1}:severity ${levels}])`),
    ),
  ];
}

/** The curve by age, if any, that replaces a level's constant recovery. */
function recoveryCurve({ curves }: ParameterSet, level: number): CurveLabel | undefined {
  return ([`recovery${level}`, 'recovery'] as const).find((label) => curves[label]);
}

function assumptionSteps(set: ParameterSet, levels: number): Step[] {
  const recovery = (level: number): Step => {
    const curve = recoveryCurve(set, level);
    const r = curve ? `[curve ${curve}]` : `[recovery${level}]`;
    return step(
      `recovery ${level}`,
      `IF([recovery odds]=0,0,${r}*[recovery odds]/(1-${r}+${r}*[recovery odds]))`,
    );
  };
  const added = set.curves['extra mortality']
    ? '[curve extra mortality]'
    : '[M]/(1+[extra growth]^([extra midpoint]-[age]-[shift]))';
  const ratio = set.curves['mortality ratio'] ? '[curve mortality ratio]' : '[mortality ratio]';
  return [
    step('years from pivot', 'MAX([age],[flat below])-[pivot age]'),
    step('recovery odds', '[recovery scale]*EXP([recovery slope]*[years from pivot])'),
    ...fromTo(1, levels).map(recovery),
    step('extra tilt', '[extra scale]*EXP([extra slope]*[years from pivot])'),
    step('added mortality', `[extra tilt]*${added}`),
    step('excess ratio', `[extra tilt]*(${ratio}-1)`),
    ...fromTo(1, levels).map((j) => step(`weight ${j}`, `MAX(${j}-[level],0)/[divisor]`)),
  ];
}

function deathSteps(levels: number): Step[] {
  const weighted = `SUMPRODUCT([share 1:share ${levels}],[weight 1:weight ${levels}])`;
  const unextra = 'MAX(0,[life table q]-[load]*[added mortality])/(1+[load]*[excess ratio])';
  return [
    step('whole population', '[life table]="whole-population"'),
    step('load', `IF([whole population],${weighted},0)`),
    step('able q uncapped', `IF(1+[load]*[excess ratio]>0,${unextra},[life table q])`),
    step('extra uncapped', '[added mortality]+[excess ratio]*[able q uncapped]'),
    step('able below table', '[load]*[extra uncapped]'),
    step('worst above table', `IF([whole population],([weight ${levels}]-[load])*[extra uncapped],0)`),
    step(
      'extra kept',
      'MIN(IF([able below table]>[life table q],[life table q]/[able below table],1),IF([worst above table]>1-[life table q],(1-[life table q])/[worst above table],1))',
    ),
    step('extra mortality', '[extra kept]*[extra uncapped]'),
    step('able q', '[life table q]-[extra kept]*[able below table]'),
    ...fromTo(0, levels).map((m) =>
      step(`die ${m}`, `MAX(0,MIN(1,[able q]${m > 0 ? `+[extra mortality]*[weight ${m}]` : ''}))`),
    ),
  ];
}

function moveSteps(levels: number): Step[] {
  const power = (m: number): string => ['', '*[F]'][m] ?? `*[F]^${m}`;
  const unless = (m: number, name: string): string => (m < levels ? name : '');
  const room = (m: number): string => `1-[die ${m}]${unless(m, `-[move ${m}]`)}`;
  const milder = fromTo(0, levels - 1);
  return [
    step('survive first', '[order]="survive-first"'),
    ...milder.map((m) =>
      step(
        `worsening ${m}`,
        `MIN([onset]${power(m)}*[severity above ${m}],IF([survive first],1,1-[die ${m}]))`,
      ),
    ),
    ...milder.map((m) => step(`move ${m}`, `[worsening ${m}]*IF([survive first],1-[die ${m}],1)`)),
    ...fromTo(1, levels).map((m) =>
      step(
        `recover ${m}`,
        `MIN((1-[die ${m}])${unless(m, `*(1-[worsening ${m}])`)}*[recovery ${m}],${room(m)})`,
      ),
    ),
    ...fromTo(0, levels).map((m) => step(`stay ${m}`, `MAX(0,${room(m)}${m > 0 ? `-[recover ${m}]` : ''})`)),
  ];
}

/** The calculation of `setMoves` and its helpers, in order. A number after a name is a state, 0 being able. */
export function workingSteps(set: ParameterSet): Step[] {
  const levels = set.states.length - 1;
  return [
    ...onsetSteps(levels),
    ...assumptionSteps(set, levels),
    ...deathSteps(levels),
    ...moveSteps(levels),
  ];
}

/** The formula for one entry of the matrix, where `to` past the last level is dead. Nothing for a move that cannot be. */
export function entryFormula(levels: number, from: number, to: number): string | undefined {
  if (to > levels) return `[die ${from}]`;
  if (to > from) return `IF([move ${from}]>0,[move ${from}]*[severity ${to}]/[severity above ${from}],0)`;
  if (to === from) return `[stay ${from}]`;
  return to === from - 1 ? `[recover ${from}]` : undefined;
}
