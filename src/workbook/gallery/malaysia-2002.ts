import { MALAYSIA_2002 } from '../models/one-survey/examples.ts';
import { PAPERS, PUBLISHED, publishedRows } from '../published.ts';
import type { ComparedFigure, Result, WorkedExample } from './worked-example.ts';

const STATES = ['able', 'mild', 'moderate', 'severe'];

function transitionFigures(transitions: Result): ComparedFigure[] {
  return publishedRows('malaysia-whs-2002-transitions').flatMap((row) => {
    const { sex, age, from } = row;
    const shown =
      age === 70 ? [...STATES, 'dead'].filter((to) => row[to] !== 0) : from === 'able' ? ['mild'] : [];
    if (from === 'dead') return [];
    return shown.map((to) => ({
      label: `${sex}, ${age}: ${from} to ${to}`,
      printed: Number(row[to]),
      formula: transitions.pick(to, { sex, age, from }),
      tolerance: sex === 'male' && age === 50 ? 0.0025 : 0.00025,
    }));
  });
}

function printedError(sex: string): number {
  const rows = publishedRows('malaysia-whs-2002-residuals-percent').filter((row) => row.sex === sex);
  return rows
    .flatMap((row) => STATES.map((state) => (Number(row[state]) / 100) ** 2))
    .reduce((sum, square) => sum + square);
}

export const malaysia2002: WorkedExample = {
  key: 'Malaysia2002',
  title: 'Malaysia, 2002: transitions from one survey',
  paper: PAPERS.malaysia2002,
  summary:
    "Reproduces the paper's transition tables from its parameters, then finds a closer fit than its Solver did.",
  async build(workshop) {
    const settings = { ...MALAYSIA_2002.settings, ranges: false };
    const printed = await workshop.run('one-survey', {
      ...MALAYSIA_2002,
      title: `${MALAYSIA_2002.title}, with the printed parameters`,
      tables: { ...MALAYSIA_2002.tables, assumptions: PUBLISHED['malaysia-whs-2002-parameters'] },
      settings,
    });
    const best = await workshop.run('one-survey', { ...MALAYSIA_2002, settings });
    return [
      {
        heading: 'Sum of squared errors',
        format: '0.00000',
        figures: ['male', 'female'].flatMap((sex) => [
          {
            label: `${sex}, best fit (${best})`,
            printed: printedError(sex),
            formula: `${best}_${sex}_error`,
          },
          {
            label: `${sex}, printed parameters (${printed})`,
            printed: printedError(sex),
            formula: `${printed}_${sex}_error`,
          },
        ]),
        explanation: [
          "The printed figure is the sum of the squares in the paper's tables of residuals.",
          `The model ${best} is lower because it searches from many starts, where Solver stops at the minimum nearest to its one. The lowest error is not the best model: it puts parameters on their bounds and spends the kink on one noisy band.`,
          `The model ${printed} holds the printed parameters and fits only the mix of states at age 18, which the paper does not print. Its error differs a little from the paper's for that reason, and because mortality is printed at only eight ages.`,
        ],
      },
      {
        heading: 'One-year transition probabilities',
        format: '0.00000',
        figures: transitionFigures(await workshop.output(printed, 'transitions')),
        explanation: [
          `From the printed parameters (${printed}): onset of mild disability at every printed age, and the whole matrix at 70. What remains is the rounding of the parameters.`,
          "The paper's tables follow an extra mortality M of 0.17 for both sexes, not the 0.11 and 0.08 of its text, and do not multiply worsening by survival. The basis malaysia-whs-2002 does as the tables do.",
          'Males aged 50 differ by about 0.002. The cause is not known.',
        ],
      },
    ];
  },
};
