import { spawnSync } from 'node:child_process';
import { fitRates } from '../src/demography/forecast/fit.ts';
import { forecastRates } from '../src/demography/forecast/forecast.ts';
import { historyOf } from '../src/demography/forecast/history.ts';
import { readObservations } from '../src/demography/forecast/read.ts';
import { FORECAST_OPTIONS } from '../src/demography/forecast/settings.ts';
import { autoArima } from '../src/numerics/time-series/auto-arima.ts';
import { readOptions } from '../src/tables/options.ts';
import { australianMortality, peerSeries } from '../test/support/australia.ts';
import { projectPath, sharedPath, source } from '../test/support/files.ts';
import { medianSeconds, report } from './measure.ts';

const data = readObservations(source(australianMortality(1968, 1989)));
const settings = { ...readOptions(undefined, FORECAST_OPTIONS), 'last age': 90 };

const coherent = await medianSeconds(() =>
  forecastRates(fitRates(historyOf(data, settings), settings), { from: 1990, to: 2009, level: 0.8 }),
);
report('Smoothing, product-ratio fit and forecast, 91 ages x 22 years x 2 sexes', coherent, 's', {
  atMost: 0.3,
});

const series = Object.values(peerSeries());
const jobs: [string, string, number][] = [
  [
    'Automatic ARIMA on nine series',
    'forecast::auto.arima',
    await medianSeconds(() => series.map((one) => autoArima(one))),
  ],
  [
    'Poisson Lee-Carter, both sexes',
    'gnm',
    await medianSeconds(() =>
      fitRates(historyOf(data, settings), { ...settings, model: 'poisson-lee-carter' }),
    ),
  ],
];

const r = spawnSync('Rscript', [projectPath('bench/peers/forecasting.R'), sharedPath('peer')], {
  encoding: 'utf8',
});
const peerSeconds = r.status === 0 ? r.stdout.trim().split(' ').map(Number) : undefined;
if (!peerSeconds) console.log('  R with forecast and gnm did not run, so there is no comparison with it.');
jobs.forEach(([job, peerName, seconds], i) => {
  report(job, seconds, 's');
  if (!peerSeconds) return;
  report(`  R's ${peerName}`, peerSeconds[i], 's');
  report("  R's time over ours", peerSeconds[i] / seconds, 'times', { atLeast: 1 });
});
