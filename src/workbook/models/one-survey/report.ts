import { parameterEntries } from '../../../disability/rickayzen-walsh/write.ts';
import type { OneSurveyFit, SexFit } from '../../../disability/rickayzen-walsh/fit/types.ts';
import type { Report, ReportChart } from '../../model.ts';
import { middleAge } from './middle-age.ts';

const QUOTED_AGE = 75;

const suffix = ({ sex }: SexFit): string => (sex === 'both' ? '' : `, ${sex}`);

function prevalenceChart(fit: SexFit): ReportChart {
  const x = fit.bands.map(middleAge);
  return {
    type: 'scatter',
    title: `Observed and fitted prevalence${suffix(fit)}`,
    xTitle: 'Age',
    yTitle: 'Share of the age band',
    yFormat: '0%',
    series: fit.set.states.slice(1).flatMap((state, level) => [
      {
        name: `${state}, observed`,
        x,
        y: fit.bands.map(({ shares }) => shares[level + 1]),
        colour: level,
        look: 'markers',
      },
      { name: `${state}, model`, x, y: fit.bands.map(({ model }) => model[level + 1]), colour: level },
    ]),
  };
}

function onsetChart(fit: SexFit): ReportChart {
  const x = fit.onset.map(({ age }) => age);
  const ends = (['low', 'high'] as const).map((end) => ({
    name: `90% range, ${end}`,
    x,
    y: fit.onset.flatMap((point) => point[end] ?? []),
    colour: 6,
    look: 'dashed' as const,
  }));
  return {
    type: 'scatter',
    title: `Onset of disability${suffix(fit)}`,
    xTitle: 'Age',
    yTitle: 'Disabled a year later',
    yFormat: '0%',
    series: [
      { name: 'estimate', x, y: fit.onset.map(({ estimate }) => estimate), colour: 0 },
      ...ends.filter(({ y }) => y.length > 0),
    ],
  };
}

function figuresOf(fit: SexFit): Report['figures'] {
  const { age, estimate, low, high } = fit.onset.find((point) => point.age >= QUOTED_AGE) ?? fit.onset[0];
  const onBounds = fit.parameters.filter(({ onBound }) => onBound).map(({ label }) => label);
  const onset = `Onset at ${age}${suffix(fit)}`;
  const range = low === undefined || high === undefined ? [] : Object.entries({ low, high });
  return [
    { label: `Sum of squared errors${suffix(fit)}`, value: fit.sse, format: '0.000000' },
    { label: `Starts that agreed${suffix(fit)}`, value: `${fit.startsAgreed} of ${fit.starts}` },
    { label: `Parameters on a bound${suffix(fit)}`, value: onBounds.join(', ') || 'none' },
    { label: onset, value: estimate, format: '0.0%' },
    ...range.map(([end, value]) => ({ label: `${onset}: 90% range, ${end}`, value, format: '0.0%' })),
  ];
}

/** Each sentence once: with its sex in front, unless it holds for every sex. */
function merged(fits: SexFit[], sentencesOf: (fit: SexFit) => string[]): string[] {
  const common = sentencesOf(fits[0]).filter((text) => fits.every((fit) => sentencesOf(fit).includes(text)));
  const own = fits.flatMap((fit) =>
    sentencesOf(fit)
      .filter((text) => !common.includes(text))
      .map((text) => `${{ male: 'Males', female: 'Females', both: 'Both sexes' }[fit.sex]}: ${text}`),
  );
  return [...own, ...common];
}

/** What the reader assumed comes first. */
function tableWarnings({ prevalence, mortality, population, warnings }: OneSurveyFit): string[] {
  const tables = Object.entries({ Prevalence: prevalence, Mortality: mortality, Population: population });
  return [
    ...tables.flatMap(([name, table]) => table?.notes.map((note) => `${name}: ${note}`) ?? []),
    ...warnings,
  ];
}

export function reportOf(whole: OneSurveyFit, seed: number): Report {
  const { fits, basis } = whole;
  return {
    verdict: merged(fits, ({ verdict }) => verdict),
    figures: fits.flatMap(figuresOf),
    warnings: [...tableWarnings(whole), ...merged(fits, (fit) => fit.warnings)],
    charts: [...fits.map(prevalenceChart), ...fits.map(onsetChart)],
    basis,
    seed,
    error: fits.map(({ sex, sse }) => `${sex} ${Number(sse.toPrecision(6))}`).join('; '),
  };
}

export function jsonOf(whole: OneSurveyFit): Record<string, unknown> {
  const { fits, basis } = whole;
  return {
    basis,
    fits: fits.map(({ sex, sse, set, parameters, onset, starts, startsAgreed, verdict, ...fit }) => ({
      sex,
      sse,
      parameters: Object.fromEntries(parameterEntries(set)),
      onset,
      warnings: [...tableWarnings(whole), ...fit.warnings],
      verdict,
      starts,
      startsAgreed,
      onBounds: parameters.filter(({ onBound }) => onBound).map(({ label }) => label),
      states: set.states,
      bands: fit.bands.map(({ from, to, open, shares, model }) => ({
        from,
        to,
        open,
        observed: shares,
        model,
      })),
    })),
  };
}
