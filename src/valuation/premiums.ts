import { sum } from 'simple-statistics';
import type { Course } from '../disability/expectancy/course.ts';
import { dot } from '../numerics/cholesky.ts';
import { InputError } from '../tables/errors.ts';
import { expectedYears, policyValues } from './policy.ts';
import type { Policy, PolicyValues } from './policy.ts';

export interface Premiums {
  netSingle: number;
  grossSingle: number;
  netLevel: number;
  grossLevel: number;
  /** Present values at issue under level premiums, so with lapses. */
  benefits: number;
  expenses: number;
  premiumAnnuity: number;
}

/** What one policy issued is expected to bring in and pay out at an anniversary, undiscounted. */
interface CashFlow {
  inForce: number;
  premiums: number;
  benefits: number;
  expenses: number;
}

/** The present value of the benefits paid in each state. */
export function benefitValues(course: Course, start: number[], policy: Policy): number[] {
  const years = expectedYears(course, start, policy);
  return start.map((_, state) =>
    sum(years.map(({ benefits }, year) => benefits[state] / (1 + policy.interest) ** year)),
  );
}

/** The present value of benefits, and of the expenses that do not depend on the premium. */
function outgo(
  values: PolicyValues,
  start: number[],
  policy: Policy,
): { benefits: number; expenses: number } {
  const benefits = dot(start, values.benefits[0]);
  const renewals = policy.renewalExpense * dot(start, values.renewals);
  return { benefits, expenses: policy.initialExpense + renewals + policy.claimExpense * benefits };
}

function checkPaysAtIssue({ states }: Course, start: number[], policy: Policy): void {
  if (start.some((share, state) => share > 0 && policy.benefits[state] === 0)) return;
  const state = states[start.findIndex((share) => share > 0)];
  throw new InputError(
    `benefits: "${state}" has a benefit and is also the state at issue, so the premium would be waived from the start. PRESENTVALUE values a claim in payment.`,
  );
}

/** Premiums by the equivalence principle. A single-premium policy is paid up, so it never lapses. */
export function premiums(course: Course, start: number[], policy: Policy): Premiums {
  checkPaysAtIssue(course, start, policy);
  const [atIssue] = policyValues(course, policy);
  const [paidUp] = policy.lapseRate === 0 ? [atIssue] : policyValues(course, { ...policy, lapseRate: 0 });
  const [level, single] = [outgo(atIssue, start, policy), outgo(paidUp, start, policy)];
  const premiumAnnuity = dot(start, atIssue.premiums);
  const kept = 1 - policy.premiumExpense;
  const grossLevel = (level.benefits + level.expenses) / (premiumAnnuity * kept);
  return {
    netSingle: single.benefits,
    grossSingle: (single.benefits + single.expenses) / kept,
    netLevel: level.benefits / premiumAnnuity,
    grossLevel,
    benefits: level.benefits,
    expenses: level.expenses + policy.premiumExpense * grossLevel * premiumAnnuity,
    premiumAnnuity,
  };
}

/** Prospective gross-premium reserves, before the day's payments: by anniversary, years in claim and state. */
export function reserves(course: Course, policy: Policy, premium: number): number[][][] {
  const income = premium * (1 - policy.premiumExpense);
  return policyValues(course, policy)
    .slice(0, -1)
    .map(({ benefits, premiums, renewals }, year) =>
      benefits.map((row) =>
        row.map(
          (value, state) =>
            value * (1 + policy.claimExpense) +
            policy.renewalExpense * renewals[state] +
            (year === 0 ? policy.initialExpense : 0) -
            income * premiums[state],
        ),
      ),
    );
}

export function cashFlows(course: Course, start: number[], policy: Policy, premium: number): CashFlow[] {
  return expectedYears(course, start, policy).map((expected, year) => {
    const [income, benefits] = [premium * expected.premiums, sum(expected.benefits)];
    const fixed = (year === 0 ? policy.initialExpense : 0) + policy.renewalExpense * expected.renewals;
    const expenses = fixed + policy.premiumExpense * income + policy.claimExpense * benefits;
    return { inForce: sum(expected.inForce), premiums: income, benefits, expenses };
  });
}
