import { matrixMaker } from '../../disability/intensities/model.ts';
import { NO_RECOVERY, TWO_SURVEY_EXAMPLES } from '../models/repeated-surveys/examples.ts';
import { PAPERS } from '../published.ts';
import type { WorkedExample } from './worked-example.ts';

const MOVES = [
  { from: 0, to: 1, name: 'dependent' },
  { from: 0, to: 2, name: 'dead' },
  { from: 1, to: 2, name: 'dead' },
];

export const thailand: WorkedExample = {
  key: 'Thailand',
  title: 'Thailand: three states from two surveys',
  paper: PAPERS.thailand,
  summary:
    "Applies the paper's method to surveys generated from known transitions, and shows how near it comes.",
  async build(workshop) {
    const transitions = await workshop.output(
      await workshop.run('two-surveys', TWO_SURVEY_EXAMPLES[0]),
      'transitions',
    );
    const truth = matrixMaker(NO_RECOVERY);
    const figures = (['male', 'female'] as const).flatMap((sex) =>
      [62, 68, 74, 80].flatMap((age) =>
        MOVES.map(({ from, to, name }) => ({
          label: `${sex}, ${age}: ${NO_RECOVERY.states[from]} to ${name}`,
          printed: truth({ sex, age, year: 2021 })[from][to],
          formula: transitions.pick(name, { sex, age, from: NO_RECOVERY.states[from] }),
        })),
      ),
    );
    return [
      {
        heading: 'One-year transition probabilities',
        format: '0.0000',
        reference: 'generated from',
        figures,
        explanation: [
          'The paper prints no data and no table of results, so these surveys are generated and the estimates stand beside the made-up truth. Its text quotes three-year probabilities at 81 and over of about 0.59 (male) and 0.36 (female) for death while independent, and 0.04 for female onset; they come from data that is not public.',
          'Two surveys leave one dimension free in each band: onset trades against the mortality of the dependent. The paper leaves that to Solver. Sojourn closes it with a stated ratio, here 2, and shows the whole feasible interval.',
          'The differences come from that ratio, from three-year bands, and from smoothing, which weighs most at the ends of the age range.',
        ],
      },
    ];
  },
};
