import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../tables/errors.ts';
import { addBacktestCommand } from './backtest.ts';
import { addCallCommand } from './call.ts';
import { addFitCommand } from './fit.ts';
import { addReadCommand } from './read.ts';
import { addRerunCommand, addShareCommand } from './rerun.ts';
import { addRunCommand } from './run.ts';
import { addSiteCommand } from './site.ts';
import { addServeCommand } from './serve.ts';

const BAD_INPUT = 2;

const commands: ((program: Command) => void)[] = [
  addFitCommand,
  addRunCommand,
  addRerunCommand,
  addShareCommand,
  addCallCommand,
  addBacktestCommand,
  addReadCommand,
  addSiteCommand,
  addServeCommand,
];

export function buildProgram(): Command {
  const program = new Command('sojourn')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride();
  for (const add of commands) add(program);
  return program;
}

/** Runs the command line and gives its exit code. Anything but bad input is a fault, and is thrown. */
export async function run(args: string[]): Promise<number> {
  try {
    await buildProgram().parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    // Commander has already printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    if (!(error instanceof InputError)) throw error;
    process.stderr.write(`${error.message}\n`);
    return BAD_INPUT;
  }
}
