import { Option } from 'commander';
import type { Command } from 'commander';
import { InputError } from '../tables/errors.ts';
import { backtestKind } from '../workbook/models/forecasting/backtest.ts';
import { addModelFlags } from './model-flags.ts';
import { addOutputFlags, runModel } from './run.ts';
import type { RunFlags } from './run.ts';

function spanIn(text: string, flag: string, pattern: RegExp, example: string): string[] {
  const [, first, last, open] = pattern.exec(text.trim()) ?? [];
  if (first === undefined || Number(first) > Number(last))
    throw new InputError(`${flag}: found "${text}"; expected the first and the last, such as ${example}.`);
  return [first, last, open];
}

function withSpans({ fit, ages, ...flags }: RunFlags): RunFlags {
  if (typeof fit === 'string')
    [flags.firstYear, flags.lastYear] = spanIn(fit, '--fit', /^(\d+)[-–:](\d+)$/, '1968-1989');
  if (typeof ages === 'string') {
    const [first, last, open] = spanIn(
      ages,
      '--ages',
      /^(\d+)[-–:](\d+)(\+?)$/,
      '0-90, or 0-90+ to pool the older',
    );
    Object.assign(flags, { firstAge: first, [open ? 'openAge' : 'lastAge']: last });
  }
  return flags;
}

export function addBacktestCommand(program: Command): void {
  const command = program
    .command('backtest')
    .description('compare forecasts of mortality, fertility or migration with years held back')
    .addOption(
      new Option('--fit <first-last>', 'the years fitted, such as 1968-1989').conflicts([
        'firstYear',
        'lastYear',
      ]),
    )
    .addOption(
      new Option('--ages <first-last>', 'the ages fitted: 0-90 drops older ages, 0-90+ pools them').conflicts(
        ['firstAge', 'lastAge', 'openAge'],
      ),
    );
  addModelFlags(addOutputFlags(command), [backtestKind]).action((flags: RunFlags) =>
    runModel(backtestKind, withSpans(flags)),
  );
}
