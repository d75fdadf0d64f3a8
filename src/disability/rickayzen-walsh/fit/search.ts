import { minimise } from '../../../numerics/bounded-least-squares.ts';
import type { Minimum } from '../../../numerics/bounded-least-squares.ts';
import { latinHypercube } from '../../../numerics/latin-hypercube.ts';
import type { Progress } from '../../../numerics/progress.ts';
import type { Random } from '../../../numerics/random.ts';
import { InputError } from '../../../tables/errors.ts';
import { levelLabels, parameterInfo } from '../parameters.ts';
import type { ParameterLabel, ParameterValues } from '../parameters.ts';
import { axisOf } from './bounds.ts';
import type { Span } from './bounds.ts';
import { objectiveOf } from './objective.ts';
import type { Form, Method, Objective } from './objective.ts';
import type { Plan } from './plan.ts';
import { observationCount } from './survey.ts';
import type { Survey } from './survey.ts';

export interface Job {
  survey: Survey;
  plan: Plan;
  method: Method;
  terms: 'earned' | 'all';
}

export interface Solved extends Minimum {
  form: Form;
  objective: Objective;
  values: ParameterValues;
}

const ROUGH = { iterations: 40, tolerance: 1e-3 };
const CLOSE = { iterations: 80, tolerance: 1e-5 };
const EXACT = { iterations: 400, tolerance: 1e-11 };
const HOPS = 14;
/** Starts agree when they end within this share of the lowest value. */
const AGREEMENT = 0.005;
/** A term must lower the deviance by this much a parameter: Akaike's criterion, and more for a kink free to pick its age. */
const HURDLE = 2;
const KINK_HURDLE = 10;
/** No survey is more exact than a million people a band, so a smaller misfit than theirs earns nothing. */
export const LARGEST_SAMPLE = 1e6;

const startsOf = ({ set }: Plan): ParameterLabel[] => levelLabels('start', set.states.length - 1);

/** The parameters that come and go together. Q and R mean nothing without P. */
function termsOf(plan: Plan): ParameterLabel[][] {
  return [['A'], ['D'], startsOf(plan), ['P'], ['P', 'Q', 'R'], ['F'], ['E']];
}

function formOf({ plan, survey, terms }: Job, labels: ParameterLabel[]): Form {
  const ages: Span = [Math.max(1, survey.bands[0].from), survey.bands[survey.bands.length - 1].from];
  const axes = plan.open
    .filter((label) => labels.includes(label))
    .map((label) => {
      if (label !== 'E') return axisOf(label, plan.bounds[label]);
      // A kink must be seen in the data to be earned.
      const seen = terms === 'earned' && !plan.asked.includes(label) && ages[0] < ages[1];
      return axisOf(label, seen ? ages : plan.bounds.E, ages);
    });
  return {
    axes,
    runIn: startsOf(plan).every((label) => plan.open.includes(label) && !labels.includes(label)),
  };
}

const labelsOf = ({ form }: Solved): ParameterLabel[] => form.axes.map(({ label }) => label);
const lowest = <Run extends Minimum>(runs: Run[]): Run => runs.reduce((a, b) => (b.value < a.value ? b : a));

function solvedAt(form: Form, objective: Objective, minimum: Minimum): Solved {
  return { ...minimum, form, objective, values: objective.valuesAt(minimum.x) };
}

/** Starting points that keep `from` but for `redrawn`. */
function variations(
  form: Form,
  from: ParameterValues,
  redrawn: ParameterLabel[],
  count: number,
  random: Random,
): number[][] {
  return latinHypercube(count, form.axes.length, random).map((point) =>
    form.axes.map(({ label, position }, index) =>
      redrawn.includes(label) ? point[index] : position(from[label]),
    ),
  );
}

/** Fits a form from a simpler one's answer, as it stands and with the added parameters scattered. */
function extended(
  job: Job,
  from: ParameterValues,
  kept: ParameterLabel[],
  added: ParameterLabel[],
  random: Random,
): Solved {
  const form = formOf(job, [...kept, ...added]);
  const objective = objectiveOf(job.survey, job.plan.set, form, job.method);
  const scattered =
    added.includes('A') || added.includes('D') ? [...added, 'B' as const, 'C' as const] : added;
  const points = [
    ...variations(form, from, [], 1, random),
    ...variations(form, from, scattered, added.includes('E') ? 8 : Math.min(6, added.length + 1), random),
  ];
  const rough = lowest(points.map((point) => minimise(objective, point, ROUGH)));
  return solvedAt(form, objective, minimise(objective, rough.x, CLOSE));
}

/** The fall in deviance for each added parameter, as a multiple of what it takes to earn a place. */
function merit({ survey, method }: Job, simple: Solved, rich: Solved): number {
  const spare = observationCount(survey) - rich.x.length;
  const calibrated = survey.sizesKnown && method.loss === 'likelihood' && method.objective === 'cohort';
  if (spare < (calibrated ? 0 : 3)) return 0;
  // Scatter judged from few observations is itself unsure. Dividing by two fewer allows for that, as AICc does.
  const scatter = spare > 2 ? rich.value / (spare - 2) : rich.value / Math.max(1, spare);
  const noise = Math.max(scatter, calibrated ? 1 : 1 / LARGEST_SAMPLE);
  const hurdle = labelsOf(rich).includes('E') && !labelsOf(simple).includes('E') ? KINK_HURDLE : HURDLE;
  return (simple.value - rich.value) / (rich.x.length - simple.x.length) / noise / hurdle;
}

/** Forward selection: adds the most deserving term until none earns its place. */
function earnedFit(
  job: Job,
  essential: ParameterLabel[],
  optional: ParameterLabel[],
  random: Random,
  progress: Progress,
): Solved {
  let current = extended(job, job.plan.set.values, [], essential, random);
  for (;;) {
    const kept = labelsOf(current);
    const left = optional.filter((label) => !kept.includes(label));
    progress(1 - left.length / Math.max(1, optional.length));
    // Several terms may pay together though none pays alone.
    const offers = [...termsOf(job.plan), ['A', 'D'], left.filter((label) => label !== 'E')]
      .map((term) => left.filter((label) => term.includes(label)))
      .filter(
        (term, index, all) =>
          term.length > 0 && all.findIndex((other) => String(other) === String(term)) === index,
      )
      .filter((term) => kept.length + term.length <= observationCount(job.survey));
    const from = current;
    const [best] = offers
      .map((term) => extended(job, from.values, kept, term, random))
      .map((rich) => ({ rich, merit: merit(job, from, rich) }))
      .sort((a, b) => b.merit - a.merit);
    if (!(best?.merit > 1)) return current;
    current = best.rich;
  }
}

function checkEnough({ survey, plan, terms }: Job, labels: ParameterLabel[]): void {
  const count = observationCount(survey);
  const levels = plan.set.states.length - 1;
  const bands = count / levels;
  // However many levels there are, a band gives onset one point, and one must be left to check the curve.
  const onset = labels.filter((label) => parameterInfo(label).part === 'onset').length;
  const needed = Math.max(2, onset + 1, Math.ceil(labels.length / levels));
  if (bands >= needed) return;
  const { sex } = plan.set;
  const advice =
    terms === 'all' ? ', fix some parameters, or set "terms" to earned' : ' or fix some parameters';
  throw new InputError(
    `prevalence${sex === 'both' ? '' : ` (${sex})`}: too few age bands. Found ${bands}, but the ${labels.length} free parameters (${labels.join(', ')}) need at least ${needed}. Use narrower bands${advice}.`,
  );
}

/**
 * The kink's age, the onset curve and the severity curve each have minima of their own, and a random start
 * seldom gets all three right. So each in turn is scattered afresh around the best answer so far.
 */
function hopped(form: Form, objective: Objective, from: Minimum, random: Random): Minimum {
  const labels = form.axes.map(({ label }) => label);
  const severity = labels.filter((label) => ['severity', 'worsening'].includes(parameterInfo(label).part));
  const blocks: ParameterLabel[][] = [
    labels.includes('E') ? ['E'] : [],
    labels.includes('Q') ? severity : [],
    labels.includes('D') ? ['A', 'B', 'C', 'D', 'E'] : [],
  ];
  let best = from;
  for (let before = Infinity; best.value < before * (1 - AGREEMENT);) {
    before = best.value;
    for (const block of blocks.filter(({ length }) => length > 0)) {
      const points = variations(form, objective.valuesAt(best.x), block, HOPS, random);
      best = lowest([best, ...points.map((point) => minimise(objective, point, CLOSE))]);
    }
  }
  return best;
}

/** Chooses the terms, then solves from `starts` scattered points. */
export function search(
  job: Job,
  starts: number,
  random: Random,
  progress: Progress,
): Solved & { agreed: number } {
  const { plan, method, terms } = job;
  const startsLeftOpen = startsOf(plan).every(
    (label) => plan.open.includes(label) && !plan.asked.includes(label),
  );
  const usable = plan.open.filter((label) => method.objective === 'cohort' || !label.startsWith('start'));
  const shapes = termsOf(plan).flat();
  const optional = usable.filter(
    (label) =>
      terms === 'earned' &&
      shapes.includes(label) &&
      !plan.asked.includes(label) &&
      (startsLeftOpen || !label.startsWith('start')),
  );
  const essential = usable.filter((label) => !optional.includes(label));
  checkEnough(job, essential);
  const chosen =
    optional.length > 0
      ? earnedFit(job, essential, optional, random, (done) => progress(done / 2))
      : undefined;
  const form = chosen?.form ?? formOf(job, essential);
  const objective = chosen?.objective ?? objectiveOf(job.survey, plan.set, form, method);

  const runs = latinHypercube(starts, form.axes.length, random).map((point, index) => {
    progress(chosen ? (1 + index / starts) / 2 : index / starts);
    return minimise(objective, point, CLOSE);
  });
  const leader = lowest(chosen ? [chosen, ...runs] : runs);
  const best = minimise(objective, hopped(form, objective, leader, random).x, EXACT);
  const agreed = runs.filter(({ value }) => value <= best.value * (1 + AGREEMENT) + 1e-12).length;
  // The leading start always counts: the best answer is its continuation.
  return { ...solvedAt(form, objective, best), agreed: Math.max(1, agreed) };
}
