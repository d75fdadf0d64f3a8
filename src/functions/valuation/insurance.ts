import { sum } from 'simple-statistics';
import { annualTable } from '../../disability/annual.ts';
import { lifeCourse } from '../../disability/expectancy/course.ts';
import type { Course } from '../../disability/expectancy/course.ts';
import { upTo } from '../../numerics/sequences.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { readNumber, readOptions } from '../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import { readTransitions } from '../../tables/read.ts';
import { readBenefits, readStart } from '../../tables/valuation/states.ts';
import { discountedGrowth, lastDuration } from '../../valuation/policy.ts';
import type { Policy } from '../../valuation/policy.ts';
import { benefitValues, cashFlows, premiums, reserves } from '../../valuation/premiums.ts';
import type { Premiums } from '../../valuation/premiums.ts';
import type { Argument, WorksheetFunction } from '../definition.ts';
import {
  AGE,
  EXAMPLE_TRANSITIONS,
  forEachLife,
  LIFE_OPTIONS,
  optionsArgument,
  TRANSITIONS,
} from './lives.ts';
import { RATE_LIMITS } from './quality.ts';

const rate = { type: 'number', ...RATE_LIMITS, default: 0, expert: true } as const;
const amount = { type: 'number', min: 0, max: 1e15, default: 0, expert: true } as const;
const share = { type: 'number', min: 0, max: 0.95, default: 0, expert: true } as const;

export const POLICY_TERMS = {
  indexation: { ...rate, help: 'Yearly growth of the benefits from issue.' },
  'waiting period': {
    type: 'number',
    min: 0,
    max: 10,
    default: 0,
    expert: true,
    help: 'Years of each claim before benefits start; 0.25 is three months.',
  },
  'benefit term': {
    type: 'number',
    min: 0,
    max: 30,
    default: 0,
    expert: true,
    help: 'The most years of benefit in each claim; 0 is for life.',
  },
  'premium term': {
    type: 'number',
    integer: true,
    min: 0,
    max: 200,
    default: 0,
    expert: true,
    help: 'Years for which premiums are due; 0 is for life, 1 a single premium.',
  },
  'premium indexation': { ...rate, help: 'Yearly growth of the premium; 0 keeps it level.' },
  'lapse rate': {
    ...share,
    help: 'The share of policies that lapse, without value, as each renewal premium falls due.',
  },
  'initial expense': { ...amount, help: 'An amount spent once, at issue.' },
  'renewal expense': {
    ...amount,
    help: 'An amount spent at the start of every year in force, the first included.',
  },
  'expense inflation': { ...rate, help: 'Yearly growth of the renewal expense.' },
  'premium expense': { ...share, help: 'The share of each premium that is spent, as on commission.' },
  'claim expense': { ...share, help: 'The cost of paying claims, as a share of the benefits.' },
} as const satisfies OptionSpecs;

const POLICY_OPTIONS = {
  ...LIFE_OPTIONS,
  state: { type: 'text', help: 'The state at issue; the first when left out.' },
  ...POLICY_TERMS,
  premium: {
    type: 'number',
    min: 0,
    help: 'For reserves and cash flows, the premium charged; the gross level premium when left out.',
  },
  'policy years': {
    type: 'number',
    integer: true,
    min: 0,
    max: 300,
    help: 'For reserves and cash flows, how many anniversaries to list, so that the result keeps its size.',
  },
  'years in claim': {
    type: 'number',
    integer: true,
    min: 0,
    max: 40,
    help: 'For reserves, the longest claim to list; the last that makes a difference when left out.',
  },
} as const satisfies OptionSpecs;

export function policyOf(
  benefits: number[],
  interest: number,
  terms: OptionValues<typeof POLICY_TERMS>,
): Policy {
  return {
    benefits,
    interest,
    indexation: terms.indexation,
    premiumIndexation: terms['premium indexation'],
    waitingPeriod: terms['waiting period'],
    benefitTerm: terms['benefit term'] || undefined,
    premiumTerm: terms['premium term'] || undefined,
    lapseRate: terms['lapse rate'],
    initialExpense: terms['initial expense'],
    renewalExpense: terms['renewal expense'],
    expenseInflation: terms['expense inflation'],
    premiumExpense: terms['premium expense'],
    claimExpense: terms['claim expense'],
  };
}

interface Case {
  course: Course;
  start: number[];
  policy: Policy;
  premium(): number;
  /** The anniversaries and the lengths of claim to list, where the user has said. */
  years?: number;
  longestClaim?: number;
  /** The anniversaries in cover or, under cover for life, those before the reserves stop changing with age. */
  term: number;
}

const POLICY_ARGUMENTS: Argument[] = [
  TRANSITIONS,
  { ...AGE, help: 'The age at issue, or a range of ages.' },
  {
    name: 'benefits',
    help: 'Rows of state and yearly benefit, or one amount for every state but the first.',
  },
  { name: 'interest', help: 'The yearly rate, such as 0.03.' },
  optionsArgument(POLICY_OPTIONS),
];

/** The insurance functions take the same arguments, so that one range of options serves them all. */
function policyFunction(
  about: Pick<WorksheetFunction, 'name' | 'help' | 'result'>,
  resultFor: (policyCase: Case) => Grid,
): WorksheetFunction {
  const run = (
    transitions: Source,
    age: Source,
    benefits: Source,
    interest: Source,
    given?: Source,
  ): Grid => {
    const table = annualTable(readTransitions(transitions));
    const options = readOptions(given, POLICY_OPTIONS);
    const policy = policyOf(readBenefits(benefits, table.states), readNumber(interest, RATE_LIMITS), options);
    const start = readStart(
      { label: 'options, state', cells: [[options.state ?? table.states[0]]] },
      table.states,
    );
    const resultOf: Parameters<typeof forEachLife>[3] = (life, meter) => {
      const years = options['policy years'] || undefined;
      const reach = years ?? policy.premiumTerm;
      const course = lifeCourse(table, life, discountedGrowth(policy), reach);
      meter(course, 6 * (lastDuration(policy) + 3));
      const premium = (): number => options.premium ?? premiums(course, start, policy).grossLevel;
      const term = life.toAge
        ? course.matrices.length
        : Math.max(course.lastAge - Math.floor(life.age), policy.premiumTerm ?? 0) + 1;
      return resultFor({
        course,
        start,
        policy,
        premium,
        years,
        longestClaim: options['years in claim'],
        term,
      });
    };
    return forEachLife(table, age, options, resultOf, 'age at issue');
  };
  return { ...about, args: POLICY_ARGUMENTS, example: [EXAMPLE_TRANSITIONS, 80, 12_000, 0.03], run };
}

export const PRESENTVALUE = policyFunction(
  {
    name: 'PRESENTVALUE',
    help: 'The expected present value of yearly benefits, or of care costs, in each state.',
    result: 'Rows of state and present value, then the total.',
  },
  ({ course, start, policy }) => {
    const values = benefitValues(course, start, policy);
    return [
      ['state', 'present value'],
      ...course.states.map((name, at) => [name, values[at]]),
      ['total', sum(values)],
    ];
  },
);

export const PREMIUM_FIGURES: Record<keyof Premiums, string> = {
  netSingle: 'net single premium',
  grossSingle: 'gross single premium',
  netLevel: 'net level premium',
  grossLevel: 'gross level premium',
  benefits: 'present value of benefits',
  expenses: 'present value of expenses',
  premiumAnnuity: 'premium annuity',
};

export const PREMIUM = policyFunction(
  {
    name: 'PREMIUM',
    help: 'Single and level premiums for long-term-care cover, by equivalence, waived in claim.',
    result: `Rows of figure and value: ${Object.values(PREMIUM_FIGURES).join('; ')}.`,
  },
  ({ course, start, policy }) => {
    const found = premiums(course, start, policy);
    const keys = Object.keys(PREMIUM_FIGURES) as (keyof Premiums)[];
    return [['figure', 'value'], ...keys.map((key) => [PREMIUM_FIGURES[key], found[key]])];
  },
);

export const RESERVES = policyFunction(
  {
    name: 'RESERVES',
    help: 'The reserve for a policy in force, by policy year, state and years in claim.',
    result: 'Rows of policy year, age, years in claim and one reserve a state, before that day’s payments.',
  },
  ({ course, policy, premium, term, years = term, longestClaim = lastDuration(policy) }) => {
    const found = reserves(course, policy, premium());
    const expired = course.states.map(() => 0);
    const rows = upTo(longestClaim + 1).flatMap((duration) =>
      upTo(years).map((year) => [
        year,
        course.age + year,
        duration,
        ...(found[year]?.[Math.min(duration, lastDuration(policy))] ?? expired),
      ]),
    );
    return [['policy year', 'age', 'years in claim', ...course.states], ...rows];
  },
);

const FEW_IN_FORCE = 1e-9;

export const CASHFLOWS = policyFunction(
  {
    name: 'CASHFLOWS',
    help: 'The expected premiums, benefits and expenses of one policy issued, year by year.',
    result:
      'Rows of policy year, age, in force, premiums, benefits, expenses and net cash flow, undiscounted.',
  },
  ({ course, start, policy, premium, term, years }) => {
    const flows = cashFlows(course, start, policy, premium());
    const listed = years ?? Math.max(term, flows.findLastIndex(({ inForce }) => inForce > FEW_IN_FORCE) + 1);
    const rows = upTo(listed).map((year) => {
      const { inForce = 0, premiums: income = 0, benefits = 0, expenses = 0 } = flows[year] ?? {};
      return [year, course.age + year, inForce, income, benefits, expenses, income - benefits - expenses];
    });
    return [['policy year', 'age', 'in force', 'premiums', 'benefits', 'expenses', 'net cash flow'], ...rows];
  },
);
