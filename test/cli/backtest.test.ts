import { spawnSync } from 'node:child_process';
import { formatCsv } from '../../src/tables/csv.ts';
import { projectPath } from '../support/files.ts';
import { exactRates } from '../support/forecasting.ts';

// From 2010, male rates are a tenth higher than the trend, except at the one age that is left out.
const input = formatCsv(
  exactRates({
    change: (rate, sex, year, age) => (sex === 'male' && year >= 2010 && age < 69 ? 1.1 * rate : rate),
  }),
);

const backtest = (flags) =>
  spawnSync(
    process.execPath,
    ['--import', 'tsx', projectPath('src/cli/main.ts'), 'backtest', '--rates', '-', ...flags.split(' ')],
    { input, encoding: 'utf8' },
  );

test('backtest --json gives each sex’s errors over the years and ages asked for', () => {
  const { status, stdout } = backtest('--model lee-carter --fit 2002-2009 --to 2012 --ages 60-68 --json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).errors).toMatchObject([
    { sex: 'male', cells: 27, mafe: expect.closeTo(Math.log(1.1), 9), mfe: expect.closeTo(Math.log(1.1), 9) },
    { sex: 'female', mafe: expect.closeTo(0, 9), mfe: expect.closeTo(0, 9) },
  ]);
});

test.each([
  ['--fit 2009-2002', /--fit: found "2009-2002"/],
  ['--model lee-crater', /Did you mean "lee-carter"/],
])('backtest %s exits 2 and says why', (flags, message) => {
  expect(backtest(flags)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
