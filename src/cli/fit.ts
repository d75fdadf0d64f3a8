import type { Command } from 'commander';
import { matchLabel } from '../tables/options.ts';
import { findKind, modelKinds } from '../workbook/models/index.ts';
import { addModelFlags, refuseOthersFlags } from './model-flags.ts';
import { addOutputFlags, runModel } from './run.ts';
import type { RunFlags } from './run.ts';

export function addFitCommand(program: Command): void {
  const estimators = modelKinds.filter(({ step }) => step === 'fit');
  const names = estimators.map(({ kind }) => kind);
  const command = program
    .command('fit')
    .description('estimate transition probabilities from prevalence')
    .option('--model <name>', `the estimator: ${names.join(', ')}`, 'one-survey');
  addModelFlags(addOutputFlags(command), estimators).action((flags: RunFlags & { model: string }) => {
    const kind = findKind(matchLabel(flags.model, names, '--model'));
    refuseOthersFlags(kind, estimators, flags);
    return runModel(kind, flags);
  });
}
