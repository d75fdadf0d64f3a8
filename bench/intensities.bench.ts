import { spawnSync } from 'node:child_process';
import { Cohorts } from '../src/disability/intensities/cohorts.ts';
import { conditionsOf } from '../src/disability/intensities/conditions.ts';
import { fitIntensities, tightest } from '../src/disability/intensities/fit.ts';
import { PRESETS } from '../src/disability/intensities/presets.ts';
import { sensitivityGrid } from '../src/disability/intensities/sensitivity.ts';
import { projectPath } from '../test/support/files.ts';
import { generatedTables, panelOf, problemOf, span } from '../test/support/repeated-surveys.ts';
import { medianSeconds, peakMegabytes, report } from './measure.ts';

// The paper's problem on generated data: its survey years, five-year bands, bounds, constraints and start.
const surveys = [1998, 2003, 2009, 2012, 2015, 2018];
const panel = panelOf(generatedTables(span(1998, 2018), { surveys, width: 5, digits: 4 }));
const moves = PRESETS['australia-static'].moves.map((move, m) => ({
  ...move,
  coefficients: move.coefficients.with(3, PRESETS['us-start'].moves[m].coefficients[3]),
}));
const problem = problemOf(panel, { graph: { states: panel.states, moves } });

let fit;
const seconds = await medianSeconds(() => (fit = fitIntensities(problem)), 3);
const used = process.cpuUsage();
fitIntensities(problem);
const processorSeconds = (process.cpuUsage(used).user + process.cpuUsage(used).system) / 1e6;
const cohorts = new Cohorts(panel, moves, 'chi-square', 0);
const cells = panel.cells.flat(2);
const conditions = problem.rules.flatMap((_, row) => conditionsOf(problem.rules, row, panel, problem.start));
const broken = (model) =>
  tightest(model, panel, problem.rules, 0).filter(({ larger, smaller }) => larger < smaller - 1e-6).length;
report('48 coefficients, 40 ages, 2 sexes, 21 years', seconds, 's', { atMost: 5 });
report('peak memory', peakMegabytes(), 'MB', { atMost: 300 });
report(`constraints broken, of ${conditions.length} inequalities`, broken(fit.model), '', { atMost: 0 });
report('sensitivity table', await medianSeconds(() => sensitivityGrid(fit.model, cohorts), 1), 's');

// SLSQP's work grows with every inequality, so it gets only those of the end years at six ages.
const side = (chance) =>
  typeof chance === 'number'
    ? { cell: 0, weights: [0, 0, 0, 0], to: 0, constant: chance }
    : {
        cell: cells.indexOf(chance.cell),
        weights: chance.cell.shares.map((share, state) =>
          chance.from === undefined ? share : Number(state === chance.from),
        ),
        to: chance.to,
        constant: 0,
      };
const given = conditions.filter(
  ({ cell }) => [1998, 2018].includes(cell.year) && [60, 61, 70, 80, 90, 99].includes(cell.age),
);
const peer = spawnSync('/usr/bin/python3', [projectPath('bench/peers/intensities.py')], {
  encoding: 'utf8',
  env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
  input: JSON.stringify({
    target: fit.objective * 1.001,
    // Left alone it runs for many minutes, so a ratio at this limit is a lower bound.
    limit: 50 * processorSeconds,
    shape: [panel.years.length, panel.sexes.length, panel.ages.length],
    moves: problem.start.moves,
    covariates: cohorts.covariates,
    people: cells.map(({ people, shares }) => shares.map((share) => share * people)),
    migration: cells.map(({ migration = 0 }) => migration),
    larger: given.map(({ larger }) => side(larger)),
    smaller: given.map(({ smaller }) => side(smaller)),
  }),
});
if (peer.status !== 0) throw new Error(`The peer needs python3 with SciPy. ${peer.error ?? peer.stderr}`);
const theirs = JSON.parse(peer.stdout);
const theirModel = {
  states: panel.states,
  moves: moves.map((move, m) => ({ ...move, coefficients: theirs.coefficients[m] })),
};
const measured = cohorts.objective(Float64Array.from(theirs.coefficients.flat()));
console.log(`  With ${given.length} of the inequalities, ${theirs.outcome}`);
report('SLSQP, processor time', theirs.seconds, 's');
report('its objective, by its own code over by ours, less 1', Math.abs(theirs.objective / measured - 1), '', {
  atMost: 1e-6,
});
report('constraints that it breaks', broken(theirModel), '');
report('our objective', fit.objective, '');
report('our objective over SLSQP’s', fit.objective / measured, '', { atMost: 1 });
report('times faster than SLSQP, in processor time', theirs.seconds / processorSeconds, '', { atLeast: 20 });
