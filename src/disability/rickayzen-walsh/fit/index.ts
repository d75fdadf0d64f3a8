import type { Progress } from '../../../numerics/progress.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { optionsGrid, readOptions } from '../../../tables/options.ts';
import type { PrevalenceSeries } from '../../../tables/types.ts';
import { BASES } from '../bases.ts';
import { EVIDENCE } from '../evidence.ts';
import { planFit } from './plan.ts';
import { parametersOf, qualityOf } from './quality.ts';
import { drawsOf, onsetByAge, refit } from './resample.ts';
import type { Refits } from './resample.ts';
import { search } from './search.ts';
import type { Job } from './search.ts';
import { FIT_SETTINGS } from './settings.ts';
import type { FitSettings } from './settings.ts';
import { oneSurvey, surveyOf } from './survey.ts';
import type { FitTables, OneSurveyFit, SexFit } from './types.ts';
import { verdictOf } from './verdict.ts';
import { warningsOf } from './warnings.ts';

function jobFor(tables: FitTables, settings: FitSettings, series: PrevalenceSeries): Job {
  const plan = planFit(tables, settings, series.sex, series.bands[0].from);
  const { published } = BASES[plan.basis];
  return {
    plan,
    survey: surveyOf(tables, series, plan.set),
    method: {
      objective: settings.objective,
      loss: settings.loss ?? (published ? 'least-squares' : 'likelihood'),
    },
    terms: settings.terms ?? (published ? 'all' : 'earned'),
  };
}

function fitSex(
  job: Job,
  tables: FitTables,
  settings: FitSettings,
  progress: Progress,
): { fit: SexFit; refits?: Refits } {
  const { plan, survey } = job;
  const { sex } = plan.set;
  const whose = sex === 'both' ? '' : ` (${sex})`;
  const share = settings.ranges ? 0.4 : 1;
  const solved = search(job, settings.starts, seededRandom(settings.seed), (done) =>
    progress(done * share, `Fitting${whose}`),
  );
  const set = { ...plan.set, values: solved.values };
  const quality = qualityOf(job, set, solved.x.length);
  const parameters = parametersOf(job, solved);
  const onRefit: Progress = (done) => progress(share + done * (1 - share), `Working out ranges${whose}`);
  const refits = settings.ranges
    ? refit(job, solved, quality.sizes, settings, tables.evidence ?? EVIDENCE, onRefit)
    : undefined;
  const onset = onsetByAge(set, survey.qx, survey.bands[0].from, refits);
  const warnings = warningsOf(job, set, parameters, quality);
  if (solved.agreed < 2 && settings.starts > 1)
    warnings.push('No two starts reached the best fit, so a better one may exist. Raise "starts" to check.');
  const fit = {
    sex,
    set,
    parameters,
    bands: quality.bands,
    sse: quality.sse,
    loss: job.method.loss,
    minimum: solved.value,
    starts: settings.starts,
    startsAgreed: solved.agreed,
    onset,
    warnings,
    verdict: verdictOf(job, quality, onset),
  };
  return { fit, refits };
}

/** Fits the Rickayzen-Walsh model to one survey, each sex apart. The same tables and settings give the same answer. */
export function fitOneSurvey(
  given: FitTables,
  chosen: Partial<FitSettings> = {},
  progress: Progress = () => {},
): OneSurveyFit {
  const settings = readOptions({ label: 'settings', cells: optionsGrid(chosen) }, FIT_SETTINGS);
  const { tables, warnings } = oneSurvey(given, settings);
  const jobs = tables.prevalence.series.map((series) => jobFor(tables, settings, series));
  const results = jobs.map((job, index) =>
    fitSex(job, tables, settings, (done, activity) => progress((index + done) / jobs.length, activity)),
  );
  const refitted = results.flatMap(({ fit, refits }) => (refits ? [{ set: fit.set, refits }] : []));
  progress(1);
  return {
    basis: jobs[0].plan.basis,
    prevalence: tables.prevalence,
    mortality: tables.mortality,
    ...(tables.population && { population: tables.population }),
    fits: results.map(({ fit }) => fit),
    ...(settings.ranges && { draws: drawsOf(refitted) }),
    warnings,
  };
}
