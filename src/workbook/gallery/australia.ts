import { fromTo } from '../../numerics/sequences.ts';
import { INTENSITY_EXAMPLES } from '../models/repeated-surveys/examples.ts';
import { PAPERS, publishedRows } from '../published.ts';
import type { ComparedFigure, Result, WorkedExample, Workshop } from './worked-example.ts';

const STATES = ['healthy', 'disabled', 'ill', 'disabled-and-ill'];

function transitionFigures(transitions: Result): ComparedFigure[] {
  return publishedRows('australia-five-state-transitions-2018')
    .filter(({ model, from }) => model === 'trend' && from !== 'dead')
    .flatMap((row) => {
      const { sex, age, from } = row;
      return [...STATES, 'dead']
        .filter((to) => row[to] !== 0 && (from === 'healthy' || to === 'dead'))
        .map((to) => ({
          label: `${sex}, ${age}: ${from} to ${to}`,
          printed: Number(row[to]),
          formula: transitions.pick(to, { sex, age, from }),
          tolerance: 0.0015,
        }));
    });
}

function yearsFigures(workshop: Workshop): ComparedFigure[] {
  const ages = workshop.place('Ages', [['mid-year age'], ...fromTo(65, 99).map((age) => [age + 0.5])]);
  const options = workshop.place('Options', [
    ['setting', 'value'],
    ['to age', 100],
  ]);
  return publishedRows('australia-five-state-years-from-65').flatMap((row) => {
    const transitions = `LTC.INTENSITIES("australia-${row.model}","${row.sex}","2018-2052",${ages})`;
    return [...STATES, 'total'].map((state, index) => ({
      label: `${row.model} model, ${row.sex}: ${state}`,
      printed: Number(row[state]),
      formula: `INDEX(LTC.EXPECTANCY(${transitions},65,"healthy",${options}),${index + 2},2)`,
      tolerance: 0.25,
    }));
  });
}

export const australia: WorkedExample = {
  key: 'Australia',
  title: 'Australia: five states from repeated surveys',
  paper: PAPERS.australia,
  summary:
    "Turns the paper's log-linear coefficients into its transition matrices and its years lived from 65.",
  async build(workshop) {
    const [, generated] = INTENSITY_EXAMPLES;
    const model = await workshop.run('intensities', {
      ...generated,
      settings: { ...generated.settings, estimate: false },
    });
    return [
      {
        heading: 'Years lived from 65 by a healthy person',
        format: '0.00',
        figures: yearsFigures(workshop),
        explanation: [
          "The paper's figures are means of simulated lives; Sojourn's are exact, from coefficients rounded to four decimals. Both count to age 100.",
        ],
      },
      {
        heading: 'One-year probabilities in 2018, trend model',
        format: '0.0000',
        figures: transitionFigures(await workshop.output(model, 'transitions')),
        explanation: [
          'The differences are the rounding of the printed coefficients: that of age is multiplied by up to 95.',
          `The paper's survey data is not public. The surveys of the model ${model} are generated from its coefficients, which are held as printed. Set "estimate" to TRUE in the pane to fit them.`,
        ],
      },
    ];
  },
};
