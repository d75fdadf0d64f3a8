import { sumSimple } from 'simple-statistics';
import { PRESETS } from '../../../disability/intensities/presets.ts';
import { usualConstraints } from '../../../disability/intensities/rules.ts';
import { generatedDemography, generatedSurveys, worldOf } from '../../../disability/surveys/generate.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import type { Grid } from '../../../tables/cells.ts';
import { constraintsGrid } from '../../../tables/constraints.ts';
import { completeModel } from '../../../tables/moves.ts';
import type { IntensityModel } from '../../../tables/moves.ts';
import type { ModelExample } from '../../model.ts';
import { PAPERS } from '../../published.ts';
import { lazyExample } from '../pieces/slots.ts';

function surveysOf(
  model: IntensityModel,
  mix: number[],
  surveys: number[],
  width: number,
): Record<string, Grid> {
  const world = worldOf(model, mix, 60, 99);
  const years = fromTo(surveys[0], surveys[surveys.length - 1]);
  return {
    prevalence: generatedSurveys(world, surveys, width, undefined, 6),
    ...generatedDemography(world, years, 6),
  };
}

const THREE_LEVELS: IntensityModel = {
  states: ['able', 'moderate', 'severe'],
  moves: [
    { from: 0, to: 1, coefficients: [-7.2, 0.06, 0.15, -0.01] },
    { from: 0, to: 2, coefficients: [-11.5, 0.09, 0.2, -0.01] },
    { from: 0, to: 3, coefficients: [-11.2, 0.1, -0.5, -0.02] },
    { from: 1, to: 0, coefficients: [-0.1, -0.02, 0, 0] },
    { from: 1, to: 2, coefficients: [-7.5, 0.065, 0.1, -0.01] },
    { from: 1, to: 3, coefficients: [-9.6, 0.087, -0.45, -0.02] },
    { from: 2, to: 1, coefficients: [-0.1, -0.02, 0, 0] },
    { from: 2, to: 3, coefficients: [-7.2, 0.068, -0.4, -0.015] },
  ],
};

/** With a trend, each year projected takes a matrix for every sex and age, and a plain workbook works out each. */
const BRIEF = { 'projection years': 5 };

export const INTENSITY_EXAMPLES: ModelExample[] = [
  lazyExample(
    {
      title: 'Three surveys of two levels of disability (generated)',
      credit:
        'Generated, not observed: a made-up closed population, carried through made-up log-linear intensities.',
      settings: BRIEF,
    },
    () => surveysOf(THREE_LEVELS, [0.91, 0.075, 0.015], [2018, 2021, 2024], 5),
  ),
  lazyExample(
    {
      title: 'Five states from the printed Australian coefficients (generated)',
      credit: `Generated, not observed: a made-up closed population, carried through the trend coefficients printed by ${PAPERS.australia}. The fit starts from those coefficients.`,
      settings: { ...BRIEF, preset: 'australia-trend' },
    },
    () => {
      const printed = completeModel(PRESETS['australia-trend'], 'preset');
      // The printed coefficients break the paper's own "likelier" constraint at the youngest ages.
      const constraints = usualConstraints(printed).filter(({ kind }) => kind !== 'likelier');
      return {
        ...surveysOf(printed, [0.53, 0.01, 0.44, 0.02], fromTo(2015, 2018), 1),
        constraints: constraintsGrid(constraints, printed.states),
      };
    },
  ),
];

/** No recovery, and the dependent die about twice as fast. */
export const NO_RECOVERY: IntensityModel = {
  states: ['independent', 'dependent'],
  moves: [
    { from: 0, to: 1, coefficients: [-11.4, 0.09, 0.3, 0] },
    { from: 0, to: 2, coefficients: [-9.9, 0.088, -0.4, 0] },
    { from: 1, to: 2, coefficients: [-9.17, 0.088, -0.4, 0] },
  ],
};

export const TWO_SURVEY_EXAMPLES: ModelExample[] = [
  lazyExample(
    {
      title: 'Two surveys three years apart (generated)',
      credit: `Generated, not observed: a made-up closed population with no recovery, in the bands used by ${PAPERS.thailand}.`,
    },
    () => {
      const world = worldOf(NO_RECOVERY, [0.985, 0.015], 57, 110);
      const entrants = (['male', 'female'] as const).flatMap((sex) =>
        [2024, 2030, 2036].map((year) => {
          const people = [0, 1, 2].flatMap((older) =>
            world.entrants(sex, year - older).map((count) => count * 0.993 ** older),
          );
          return [sex, year, Math.round(sumSimple(people))];
        }),
      );
      return {
        prevalence: [
          ...generatedSurveys(world, [2021], 3, 81, 5),
          ...generatedSurveys(world, [2024], 3, 84, 5).slice(1),
        ],
        entrants: [['sex', 'year', 'entrants'], ...entrants],
      };
    },
  ),
];
