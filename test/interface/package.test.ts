import { callFunction, InputError, runModel, writeXlsx } from '../../src/index.ts';
import { readXlsx } from '../../src/hosts/xlsx/read.ts';
import { survey } from '../support/small-survey.ts';

test("a program fits a survey, passes the parameters to a function and writes the model's workbook", async () => {
  const { tables, settings } = survey();
  const fit = await runModel('one-survey', tables, settings);
  const [header, first] = callFunction('TRANSITIONS', fit.blocks.parameters, tables.mortality);
  expect(header).toEqual(['sex', 'age', 'from', 'able', 'mild', 'severe', 'dead']);
  expect(first.slice(0, 3)).toEqual(['male', 60, 'able']);
  const { sheets } = await readXlsx(await writeXlsx(await fit.workbook('values')));
  expect(sheets.map(({ name }) => name)).toContain('Survey Transitions');
});

test('a table under an unknown name is refused, not passed over', async () => {
  await expect(runModel('one-survey', { prevalance: [] })).rejects.toThrow(InputError);
});
