import { THESIS_SCENARIOS } from '../models/projection/examples.ts';
import { costPerQaly } from '../models/valuation/quality/kind.ts';
import { PAPERS, publishedRows } from '../published.ts';
import type { WorkedExample } from './worked-example.ts';

/** Table 4.16: severely disabled people aged 60 and over in 2040, males plus females. */
const SEVERE_IN_2040 = {
  A: 98_934 + 82_372,
  B: 86_315 + 66_058,
  C: 74_160 + 42_583,
  D: 87_721 + 80_371,
  E: 122_158 + 154_068,
  F: 120_216 + 157_252,
};
const COST_PER_QALY = { 'residential care': 22_948, 'nursing home': 57_822 };
const DIMENSIONS = ['mobility', 'self-care', 'usual-activities', 'pain', 'anxiety'];
const SCORES_SHOWN = 6;

export const thesis: WorkedExample = {
  key: 'Thesis',
  title: 'Malaysia: scenarios to 2040, and the cost of care per QALY',
  paper: PAPERS.thesis,
  summary: "Runs the thesis's scenarios A to F, and reproduces its EQ-5D scores and costs per QALY.",
  async build(workshop) {
    const settings = { ...THESIS_SCENARIOS.settings, 'care states': 'severe' };
    const scenarios = await workshop.table(
      await workshop.run('scenarios', { ...THESIS_SCENARIOS, settings }),
      'Compared',
      'Year 2040',
    );
    const ratios = await workshop.output(
      await workshop.run(costPerQaly.kind, costPerQaly.examples[0]),
      'ratios',
    );
    return [
      {
        heading: 'Severely disabled people aged 60 and over in 2040',
        format: '#,##0',
        figures: Object.entries(SEVERE_IN_2040).map(([scenario, printed]) => ({
          label: `scenario ${scenario}`,
          printed,
          formula: scenarios.pick('in care', { scenario }),
        })),
        explanation: [
          "The thesis prints neither its base population nor its life table, so its counts cannot be matched. Here the population and the mortality forecast of D and F are made up, and the run starts in 2020. Compare the scenarios' order: C lowest, and E and F, with no improvement in disability, highest.",
          "The manual's page on projection makes the comparison on the UN's figures.",
        ],
      },
      {
        heading: 'Cost per QALY, in ringgit',
        format: '#,##0',
        figures: Object.entries(COST_PER_QALY).map(([programme, printed]) => ({
          label: programme,
          printed,
          formula: ratios.pick('cost per QALY', { programme }),
          tolerance: printed / 1000,
        })),
        explanation: [
          'The differences are rounding. The thesis averages over distinct health states, as this example does. By default Sojourn weights them by people, which lowers the nursing-home QALY from 0.423 to 0.416.',
        ],
      },
      {
        heading: 'EQ-5D scores',
        format: '0.000',
        figures: publishedRows('malaysia-eq5d-scores')
          .slice(0, SCORES_SHOWN)
          .map((row) => {
            const state = DIMENSIONS.map((dimension) => row[dimension]).join('');
            return {
              label: `state ${state}`,
              printed: Number(row.score),
              formula: `LTC.EQ5D(${state})`,
              tolerance: 0.0005,
            };
          }),
        explanation: [
          "The scores follow the thesis's tables. Its equation swaps the two figures for anxiety.",
        ],
      },
    ];
  },
};
