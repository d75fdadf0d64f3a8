import { PRESETS } from '../../../src/disability/intensities/presets.ts';
import { callFunction } from '../../../src/functions/catalogue.ts';
import { movesGrid } from '../../../src/tables/moves.ts';
import { csvGrid, csvRecords, publishedPath, recordsOf } from '../../support/files.ts';
import { span } from '../../support/repeated-surveys.ts';

const [header, ...printed] = csvGrid(publishedPath('australia-five-state-coefficients'));
const coefficients = (model) => [header, ...printed.filter((row) => row[0] === model)];
const STATES = ['healthy', 'disabled', 'ill', 'disabled-and-ill'];

test.each([
  ['australia-static', 'static'],
  ['australia-trend', 'trend'],
  ['us-start', 'us-start'],
])('the preset %s holds the printed coefficients', (preset, model) =>
  expect(movesGrid(PRESETS[preset])).toEqual(coefficients(model).map((row) => row.slice(1))),
);

test('the printed coefficients give all 48 printed rows of 2018 within 0.0015', () => {
  const gaps = csvRecords(publishedPath('australia-five-state-transitions-2018')).flatMap((row) => {
    const ours = recordsOf(callFunction('INTENSITIES', coefficients(row.model), row.sex, 2018, row.age)).find(
      ({ from }) => from === row.from,
    );
    return [...STATES, 'dead'].map((to) => Math.abs(ours[to] - row[to]));
  });
  expect(gaps).toHaveLength(48 * 5);
  expect(Math.max(...gaps)).toBeLessThan(0.0015);
});

test.each(csvRecords(publishedPath('australia-five-state-years-from-65')))(
  'the $model model gives a healthy $sex of 65 the printed years within 0.25',
  (row) => {
    const ages = span(65, 99).map((age) => [age + 0.5]);
    const transitions = callFunction('INTENSITIES', coefficients(row.model), row.sex, '2018-2052', ages);
    const years = callFunction('EXPECTANCY', transitions, 65, 'healthy', [['to age', 100]]).slice(1);
    expect(years.map(([state]) => state)).toEqual([...STATES, 'total']);
    for (const [state, value] of years) expect(Math.abs(value - row[state])).toBeLessThan(0.25);
  },
);
