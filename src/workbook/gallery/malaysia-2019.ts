import { MALAYSIA_2019 } from '../models/one-survey/examples.ts';
import { examplePopulation } from '../models/projection/examples.ts';
import { PAPERS, PUBLISHED, publishedRows } from '../published.ts';
import type { ComparedFigure, Result, WorkedExample } from './worked-example.ts';

const SEXES = ['male', 'female'];
const YEARS = [2020, 2030, 2040];

function printedThousands(measure: string, sex: string, year: number): number {
  return Number(
    publishedRows('malaysia-nhms-2019-projection-thousands').find(
      (row) => row.measure === measure && row.sex === sex,
    )?.[year],
  );
}

function projectedFigures(projection: Result): ComparedFigure[] {
  return SEXES.flatMap((sex) =>
    YEARS.flatMap((year) => {
      const people = (state: string): string => projection.pick(state, { year, sex, age: '>=65' });
      return [
        {
          label: `${sex}, ${year}: all`,
          printed: 1000 * printedThousands('aged-65-plus', sex, year),
          formula: people('total'),
        },
        {
          label: `${sex}, ${year}: moderate or severe`,
          printed: 1000 * printedThousands('moderate-or-severe-65-plus', sex, year),
          formula: `${people('moderate')}+${people('severe')}`,
        },
      ];
    }),
  );
}

export const malaysia2019: WorkedExample = {
  key: 'Malaysia2019',
  title: 'Malaysia, 2019: older people by disability, to 2040',
  paper: PAPERS.malaysia2019,
  summary: "Projects a population through the paper's parameters, and sets a new fit beside them.",
  async build(workshop) {
    const settings = { basis: 'malaysia-nhms-2019', ranges: false };
    const printed = await workshop.run('one-survey', {
      ...MALAYSIA_2019,
      title: `${MALAYSIA_2019.title}, with the printed parameters`,
      tables: { ...MALAYSIA_2019.tables, assumptions: PUBLISHED['malaysia-nhms-2019-parameters'] },
      settings,
    });
    const best = await workshop.run('one-survey', { ...MALAYSIA_2019, settings });
    const projection = await workshop.run(
      'projection',
      {
        title: 'People aged 45 and over in 2020',
        credit: 'Made up, at about the size of Malaysia.',
        tables: { population: examplePopulation(45) },
        settings: { years: 2040, 'from age': 65, 'care states': 'moderate or worse' },
      },
      { transitions: printed, prevalence: printed },
    );
    const parameters = publishedRows('malaysia-nhms-2019-parameters').filter(
      ({ parameter }) => !['alpha', 'W1', 'F'].includes(String(parameter)),
    );
    return [
      {
        heading: 'People aged 65 and over',
        format: '#,##0',
        figures: projectedFigures(await workshop.output(projection, 'projection')),
        explanation: [
          `The model ${projection} carries people through the printed parameters (${printed}). The paper prints neither its base population nor its life table, so its figures cannot be matched.`,
          "The population here is made up, and mortality is that of 2002, held constant, with the disabled's extra on top. So fewer people reach old age than in the paper, and the gap widens with the years.",
          "Put your own population and life table over the example's and run the models again. The manual's page on projection makes the comparison on the UN's figures.",
        ],
      },
      {
        heading: 'Parameters',
        format: '0.00000',
        figures: SEXES.flatMap((sex) => [
          { label: `${sex}: sum of squared errors, printed parameters`, formula: `${printed}_${sex}_error` },
          { label: `${sex}: sum of squared errors, new fit`, formula: `${best}_${sex}_error` },
          ...parameters.map((row) => ({
            label: `${sex}: ${row.parameter}`,
            printed: Number(row[sex]),
            formula: `${best}_${sex}_${row.parameter}`,
          })),
        ]),
        explanation: [
          `The model ${best} fits the paper's prevalence afresh under its assumptions. The parameters differ because the life table does, because the search has many starts, and because the paper moves each age on by one year where this fit carries a cohort from 18. That is also why the printed parameters have so large an error here.`,
          "The paper's male P, 0.9336, is a digit shorter than its neighbours and may be misprinted. It is kept as printed.",
        ],
      },
    ];
  },
};
