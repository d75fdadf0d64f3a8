import { sum } from 'simple-statistics';
import { afterStep } from '../disability/chain.ts';
import { expectNext } from '../disability/expectancy/course.ts';
import type { Course } from '../disability/expectancy/course.ts';
import { dot } from '../numerics/cholesky.ts';

/** A long-term-care policy and its basis. Rates are yearly, periods are in years, and amounts are as at issue. */
export interface Policy {
  /** Yearly benefit in each live state. A state with a benefit is a claim state. */
  benefits: number[];
  interest: number;
  indexation: number;
  premiumIndexation: number;
  waitingPeriod: number;
  /** For each claim; for life when left out. */
  benefitTerm?: number;
  premiumTerm?: number;
  lapseRate: number;
  initialExpense: number;
  renewalExpense: number;
  expenseInflation: number;
  /** Shares of each premium and of each benefit. */
  premiumExpense: number;
  claimExpense: number;
}

/** Present values for a policy in force at one anniversary, before that day's payments, by state. */
export interface PolicyValues {
  /** By whole years in claim, then state. */
  benefits: number[][];
  /** Of a premium of 1 at issue. */
  premiums: number[];
  /** Of a renewal expense of 1 at issue. */
  renewals: number[];
}

/** What a policy issued at the start is expected to pay and receive at one anniversary, undiscounted. */
interface ExpectedYear {
  inForce: number[];
  benefits: number[];
  /** For a premium, and a renewal expense, of 1 at issue. */
  premiums: number;
  renewals: number;
}

/** The number of years in claim from which every later year is paid alike. */
export function lastDuration({ waitingPeriod, benefitTerm = 0 }: Policy): number {
  return Math.ceil(waitingPeriod + benefitTerm);
}

/** The part of each year of a claim that lies after the waiting period and within the benefit term. */
function payableShares(policy: Policy): number[] {
  const { waitingPeriod, benefitTerm = Infinity } = policy;
  return Array.from({ length: lastDuration(policy) + 1 }, (_, duration) =>
    Math.max(0, Math.min(duration + 1, waitingPeriod + benefitTerm) - Math.max(duration, waitingPeriod)),
  );
}

/** 1 for each state in which a premium falls due: premiums are waived in claim. */
function paying({ benefits, premiumTerm = Infinity }: Policy, year: number): number[] {
  return benefits.map((benefit) => (benefit === 0 && year < premiumTerm ? 1 : 0));
}

/** Takes out those who lapse rather than pay the premium due in `year`. */
function afterLapses(policy: Policy, year: number): (values: number[]) => number[] {
  const staying = paying(policy, year).map((pays) => 1 - pays * policy.lapseRate);
  return (values) => values.map((value, state) => value * staying[state]);
}

/** The fastest yearly growth of any discounted payment. */
export function discountedGrowth({
  interest,
  indexation,
  premiumIndexation,
  expenseInflation,
}: Policy): number {
  return (1 + Math.max(indexation, premiumIndexation, expenseInflation)) / (1 + interest);
}

/** Thiele's difference equation, backwards from the end of a yearly course, over state and years in claim. */
export function policyValues(course: Course, policy: Policy): PolicyValues[] {
  const payable = payableShares(policy);
  const zeros = policy.benefits.map(() => 0);
  const values = [{ benefits: payable.map(() => zeros), premiums: zeros, renewals: zeros }];
  for (let year = course.matrices.length - 1; year >= 0; year--) {
    const next = values[values.length - 1];
    const staying = afterLapses(policy, year + 1);
    const carried = (later: number[]): number[] =>
      expectNext(course.matrices[year], staying(later)).map((value) => value / (1 + policy.interest));
    const later = next.benefits.map(carried);
    const index = (1 + policy.indexation) ** year;
    const due = paying(policy, year);
    values.push({
      benefits: payable.map((share, duration) => {
        const continuing = later[Math.min(duration + 1, payable.length - 1)];
        return policy.benefits.map((benefit, state) =>
          benefit > 0 ? benefit * share * index + continuing[state] : later[0][state],
        );
      }),
      premiums: carried(next.premiums).map(
        (value, state) => value + due[state] * (1 + policy.premiumIndexation) ** year,
      ),
      renewals: carried(next.renewals).map((value) => value + (1 + policy.expenseInflation) ** year),
    });
  }
  return values.reverse();
}

/** The same policy forwards: the chance of each state and length of claim, and what is then paid. */
export function expectedYears(course: Course, start: number[], policy: Policy): ExpectedYear[] {
  const payable = payableShares(policy);
  const last = payable.length - 1;
  const inClaim = policy.benefits.map((benefit) => benefit > 0);
  const blank = (): number[][] => payable.map(() => start.map(() => 0));
  let chances = [start, ...blank().slice(1)];
  return course.matrices.map((matrix, year) => {
    const inForce = start.map(() => 0);
    const benefits = start.map(() => 0);
    const next = blank();
    const index = (1 + policy.indexation) ** year;
    chances.forEach((row, duration) => {
      row.forEach((chance, state) => {
        inForce[state] += chance;
        benefits[state] += chance * policy.benefits[state] * payable[duration] * index;
      });
      const claimants = row.map((chance, state) => (inClaim[state] ? chance : 0));
      afterStep(claimants, matrix).forEach((chance, state) => {
        next[inClaim[state] ? Math.min(duration + 1, last) : 0][state] += chance;
      });
    });
    const others = inForce.map((chance, state) => (inClaim[state] ? 0 : chance));
    afterStep(others, matrix).forEach((chance, state) => (next[0][state] += chance));
    chances = next.map(afterLapses(policy, year + 1));
    return {
      inForce,
      benefits,
      premiums: dot(inForce, paying(policy, year)) * (1 + policy.premiumIndexation) ** year,
      renewals: sum(inForce) * (1 + policy.expenseInflation) ** year,
    };
  });
}
