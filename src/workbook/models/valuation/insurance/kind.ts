import { lifeCourse } from '../../../../disability/expectancy/course.ts';
import { PREMIUM_FIGURES } from '../../../../functions/valuation/insurance.ts';
import type { Progress } from '../../../../numerics/progress.ts';
import { optionsGrid } from '../../../../tables/options.ts';
import { readTransitions } from '../../../../tables/read.ts';
import { stateList } from '../../../../tables/valuation/states.ts';
import { transitionsGrid } from '../../../../tables/write.ts';
import { cashFlows, premiums, reserves } from '../../../../valuation/premiums.ts';
import type { Premiums } from '../../../../valuation/premiums.ts';
import { MONEY } from '../../../formats.ts';
import type { ModelKind, Report, ReportChart, Solution, SolveRequest } from '../../../model.ts';
import { required } from '../../pieces/slots.ts';
import { percent, shown } from '../../pieces/words.ts';
import { MADE_UP, MADE_UP_TRANSITIONS } from '../lives/example.ts';
import { addRanges, RANGE_SLOTS } from '../lives/ranges.ts';
import type { Ranged } from '../lives/ranges.ts';
import { describeSubject, isByYear, personOf, reachWarnings, TRANSITIONS_SLOT } from '../lives/settings.ts';
import type { Subject } from '../lives/settings.ts';
import { CASH_FLOWS, chartByAge } from './by-year.ts';
import { INSURANCE_SETTINGS, readCover } from './settings.ts';
import type { Cover } from './settings.ts';
import { layoutInsurance, RANGES_LOOK } from './sheets.ts';

const HEADLINE: (keyof Premiums)[] = ['grossLevel', 'grossSingle'];

function describeCover({ table: { states }, policy, values }: Cover): string {
  const amounts = [...new Set(policy.benefits)].filter((amount) => amount > 0);
  const benefits = amounts.map((amount) => {
    const paying = policy.benefits.map((benefit) => Number(benefit === amount));
    return `${shown(amount)} a year in ${stateList(paying, states)}`;
  });
  return `The policy pays ${benefits.join('; ')}. It is issued to a life who is ${values.state} and valued at ${percent(policy.interest)} interest.`;
}

function chartsFor({ table, policy, start }: Cover, subject: Subject, premium: number): ReportChart[] {
  const course = lifeCourse(table, subject);
  const [held, flows] = [reserves(course, policy, premium), cashFlows(course, start, policy, premium)];
  const x = held.map((_, year) => subject.age + year);
  return [
    {
      ...chartByAge('Reserve', subject),
      series: table.states.map((name, state) => ({
        name,
        colour: state,
        x,
        y: held.map(([first]) => first[state]),
      })),
    },
    {
      ...chartByAge('Expected cash flow', subject),
      series: CASH_FLOWS.map((name, colour) => ({ name, colour, x, y: flows.map((flow) => flow[name]) })),
    },
  ];
}

/** A lapse without value then costs the insurer money, which the premium has counted on the others to repay. */
function negativeReserveWarnings({ table, policy, subjects }: Cover, found: Premiums[]): string[] {
  const negative = subjects.filter((subject, life) => {
    const { grossLevel } = found[life];
    const held = reserves(lifeCourse(table, subject), policy, grossLevel).slice(
      1,
      (subject.toAge - subject.age) / 2,
    );
    return held.some(([[firstState]]) => firstState < -1e-6 * grossLevel);
  });
  if (negative.length === 0) return [];
  return [
    `The reserve for a life who is ${table.states[0]} is negative in some early years (${negative.map(describeSubject).join('; ')}), so a lapse then is a loss. Reserves are shown as calculated, not raised to 0.`,
  ];
}

function reportOn(cover: Cover): Report {
  const { table, subjects, start, policy } = cover;
  const found = subjects.map((subject) => premiums(lifeCourse(table, subject), start, policy));
  const first = [...subjects.entries()].filter(([, subject]) => subject.ageIndex === 0);
  return {
    verdict: [
      describeCover(cover),
      ...first.map(
        ([life, subject]) =>
          `For ${personOf(subject)}, the level premium is ${shown(found[life].grossLevel, 2)} a year, or a single premium of ${shown(found[life].grossSingle, 2)}.`,
      ),
    ],
    figures: subjects.flatMap((subject, life) =>
      HEADLINE.map((key) => ({
        label: `${PREMIUM_FIGURES[key]} (${describeSubject(subject)})`,
        value: found[life][key],
        format: MONEY,
      })),
    ),
    warnings: [...reachWarnings(table, subjects, start), ...negativeReserveWarnings(cover, found)],
    charts: first.flatMap(([life, subject]) => chartsFor(cover, subject, found[life].grossLevel)),
  };
}

function rangedPremiums({ start, policy }: Cover): Ranged {
  const keys: (keyof Premiums)[] = ['netSingle', 'grossSingle', 'netLevel', 'grossLevel'];
  return {
    ...RANGES_LOOK,
    labels: keys.map((key) => PREMIUM_FIGURES[key]),
    headline: PREMIUM_FIGURES.grossLevel,
    measure(course) {
      const found = premiums(course, start, policy);
      const curve = cashFlows(course, start, policy, found.grossLevel).map(({ benefits }) => benefits);
      return { figures: keys.map((key) => found[key]), curve };
    },
  };
}

function solve({ tables, settings }: SolveRequest, progress: Progress): Solution {
  const transitions = readTransitions(required(tables, 'transitions'));
  const cover = readCover(transitions, settings, tables.benefits);
  const { table, values, policy, subjects } = cover;
  const report = reportOn(cover);
  const blocks: Solution['blocks'] = {
    transitions: transitionsGrid(transitions),
    settings: optionsGrid({
      ...values,
      benefit: tables.benefits ? undefined : values.benefit,
      rates: isByYear(table) ? values.rates : undefined,
    }),
  };
  if (tables.benefits)
    blocks.benefits = [
      ['state', 'yearly benefit'],
      ...table.states.map((name, at) => [name, policy.benefits[at]]),
    ];
  if (transitions.step > 1) {
    blocks.annual = transitionsGrid(table);
    report.warnings.push(
      `The table moves in steps of ${transitions.step} years. It was split into single years, with the same rates throughout each step.`,
    );
  }
  const courses = subjects.map((subject) => lifeCourse(table, subject));
  addRanges({ blocks, report }, tables, { subjects, courses }, rangedPremiums(cover), progress);
  return { blocks, report };
}

export const insurance: ModelKind = {
  kind: 'insurance',
  step: 'cost',
  title: 'Insurance premiums and reserves',
  summary:
    'Prices long-term-care cover: single and level premiums, reserves by state and expected cash flows.',
  stem: 'Premium',
  tables: [
    TRANSITIONS_SLOT,
    {
      key: 'benefits',
      label: 'Benefits by state',
      help: 'Rows of state and yearly benefit, when the states are paid different amounts.',
      optional: true,
      expert: true,
    },
    ...RANGE_SLOTS,
  ],
  settings: INSURANCE_SETTINGS,
  examples: [
    { title: 'A level benefit for life', credit: MADE_UP, tables: { transitions: MADE_UP_TRANSITIONS } },
    {
      title: 'Indexed benefits with a waiting period, lapses and expenses',
      credit: MADE_UP,
      tables: {
        transitions: MADE_UP_TRANSITIONS,
        benefits: [
          ['state', 'yearly benefit'],
          ['home care', 9000],
          ['nursing care', 24_000],
        ],
      },
      settings: {
        age: 55,
        'further ages': 2,
        sex: 'female',
        indexation: 0.02,
        'waiting period': 0.25,
        'benefit term': 3,
        'premium term': 20,
        'lapse rate': 0.02,
        'initial expense': 300,
        'renewal expense': 40,
        'expense inflation': 0.02,
        'premium expense': 0.08,
        'claim expense': 0.04,
      },
    },
  ],
  solve,
  layout: layoutInsurance,
};
