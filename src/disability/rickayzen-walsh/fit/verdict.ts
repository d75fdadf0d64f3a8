import type { Interval } from '../../../numerics/interval.ts';
import { bandLabel } from '../../../tables/series.ts';
import { BASES } from '../bases.ts';
import { PIVOT_AGE } from '../parameters.ts';
import type { Quality } from './quality.ts';
import { isOwn } from './resample.ts';
import type { Job } from './search.ts';
import type { OnsetAtAge } from './types.ts';
import { percent } from './warnings.ts';

const between = ({ low, high }: Interval): string => `${percent(low)} to ${percent(high)}`;

function aboutAssumptions({ plan }: Job): string {
  const [recovery, mortality] = [isOwn(plan, 'recovery'), isOwn(plan, 'mortality')];
  const basis = `the "${plan.basis}" basis`;
  const source = (own: boolean): string => (own ? 'your assumptions' : basis);
  const sources =
    recovery === mortality
      ? `Recovery and extra mortality are not measured: they come from ${source(recovery)}.`
      : `Recovery and extra mortality are not measured: the first comes from ${source(recovery)} and the second from ${source(mortality)}.`;
  const spans = BASES[plan.basis].definitions.length > 1 && !recovery;
  return `${sources} Onset, the length of spells and premiums rest on them.${spans ? ' Say what the survey counted as disabled to narrow the range.' : ''}`;
}

function aboutOnset({ age, estimate, low, high, sampling, assumptions }: OnsetAtAge): string {
  const onset = `Onset at ${age} is ${percent(estimate)} a year`;
  if (low === undefined || high === undefined || !sampling || !assumptions)
    return `${onset}; no range was worked out.`;
  const assumed = assumptions.high - assumptions.low > sampling.high - sampling.low;
  const remedy = assumed
    ? 'The assumptions matter more, so a larger survey would help little.'
    : 'Sampling matters more.';
  return `${onset}, with a 90% range of ${between({ low, high })} (sampling alone ${between(sampling)}; assumptions alone ${between(assumptions)}). ${remedy}`;
}

/** What the data determines, what rests on assumptions, and how sure the answer is. */
export function verdictOf(job: Job, { bands, sse, sizes }: Quality, onset: OnsetAtAge[]): string[] {
  const { survey } = job;
  const [first, last] = [bands[0], bands[bands.length - 1]];
  const cells = survey.weights.filter((weight) => weight > 0).length * first.shares.length;
  const gap = Number((100 * Math.sqrt(sse / cells)).toFixed(2));
  const age = Math.min(Math.max(PIVOT_AGE, first.from), last.to);
  const size = Math.max(...sizes);
  const judged =
    survey.sizesKnown || size === Infinity || onset[0].low === undefined
      ? []
      : [
          `With no sample sizes, sampling error is judged from the scatter: that of about ${Number(size.toPrecision(2)).toLocaleString('en')} people a band.`,
        ];
  return [
    `The survey determines the share of people in each state from age ${first.from} to ${last.open ? bandLabel(last) : last.to}, and so the net flow into disability. The fit is typically ${gap} percentage points from it; the trend past age ${last.to} is extrapolated.`,
    aboutAssumptions(job),
    aboutOnset(onset[age - first.from]),
    ...judged,
  ];
}
