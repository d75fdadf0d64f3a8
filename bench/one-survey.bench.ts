import { execFileSync } from 'node:child_process';
import { fitOneSurvey } from '../src/disability/rickayzen-walsh/fit/index.ts';
import { projectPath } from '../test/support/files.ts';
import { malaysia2002 } from '../test/support/surveys.ts';
import { medianSeconds, peakMegabytes, report } from './measure.ts';

const tables = malaysia2002();
const basis = 'malaysia-whs-2002';

// Timed cold, as a user meets it.
const began = performance.now();
const { fits } = fitOneSurvey(tables, { basis, ranges: false });
const seconds = (performance.now() - began) / 1000;
report('2002 fit, both sexes, 60 starts each', seconds, 's');
report('peak memory', peakMegabytes(), 'MB', { atMost: 200 });

const peer = JSON.parse(
  execFileSync(
    '/usr/bin/python3',
    [projectPath('bench/peers/one_survey.py'), projectPath('examples/published')],
    {
      encoding: 'utf8',
      env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
    },
  ),
);
report("the same with SciPy's least_squares", peer.seconds, 's');
report('faster than SciPy', peer.seconds / seconds, 'times', { atLeast: 20 });
for (const { sex, sse } of fits)
  report(`squared error over SciPy's, ${sex}`, sse / peer.errors[sex], 'times', { atMost: 1.0001 });

// 500 draws are 500 bootstrap refits, 500 under other assumptions and 500 with both, for each sex.
for (const name of ['general', basis] as const) {
  const time = await medianSeconds(() => fitOneSurvey(tables, { basis: name, draws: 500 }), 3);
  report(`fit with 500 draws, both sexes, ${name}`, time, 's', { atMost: 5 });
}
