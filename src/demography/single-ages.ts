import { linearRegression, sumSimple } from 'simple-statistics';
import { clamp } from '../numerics/clamp.ts';
import { InputError } from '../tables/errors.ts';
import type { MortalityMeasure, MortalitySeries, MortalityTable, SeriesKey } from '../tables/types.ts';
import { anchorsOf, rateToProbability } from './anchors.ts';
import type { Anchor, LastRow, OpenGroup } from './anchors.ts';
import { describeSeries, pickSeries } from './series.ts';

export const TOP_AGE = 110;
export const INTERPOLATIONS = ['log-linear', 'linear'] as const;
export const EXTENSIONS = ['kannisto', 'flat'] as const;
/** Steps of the iteration that matches an open group's rate. Each leaves about half of the gap or less. */
export const OPEN_GROUP_STEPS = 30;
/** The Kannisto curve takes its slope from the anchors within this many years of the last. */
const SLOPE_YEARS = 20;
const YOUNGEST_EXTENSION = 60;

export interface SingleAgeOptions {
  /** Between the table's ages. `log-linear` when left out. */
  interpolation?: (typeof INTERPOLATIONS)[number];
  /** Past the table's last age. `kannisto` when left out. */
  extension?: (typeof EXTENSIONS)[number];
  lastRow?: LastRow;
  /** The part of the first year lived by infants who die. Coale and Demeny's when left out. */
  a0?: number;
  /** The first age wanted; the table's own when left out. */
  from?: number;
  /** An age that the table itself must reach, such as the start of a survey's last band. */
  reach?: number;
  /** The last age whose rate will be used, if the caller stops short of old age. */
  oldest?: number;
  /** For messages: this table's name (`mortality`), and that of the table whose ages it must cover. */
  label?: string;
  wantedBy?: string;
}

/** The choices that depend on a table's shape, which the engine and the plain formulas share. */
export interface SingleAgePlan {
  firstAge: number;
  lastAge: number;
  anchors: Anchor[];
  open?: OpenGroup;
  linear: boolean;
  /** The anchors that give the Kannisto slope. Empty when the last rate is held flat. */
  slopeAnchors: Anchor[];
  /** The bands whose single ages are scaled to keep the band's own chance of survival. */
  keptBands: Anchor[];
  /** Whether the curve is scaled to the open group's rate. Otherwise that rate holds at each of its ages. */
  scalesOpenGroup: boolean;
}

const hazardOf = (q: number): number => -Math.log(1 - q);
const logitOf = (q: number): number => Math.log(hazardOf(q) / (1 - hazardOf(q)));

function slopeAnchorsOf(anchors: Anchor[]): Anchor[] {
  const usable = anchors.filter(({ q, to }) => to > 0 && q > 0 && hazardOf(q) < 1);
  const last = anchors.at(-1);
  if (!last || usable.at(-1) !== last || usable.length < 2) return [];
  const recent = usable.filter(({ age }) => age >= last.age - SLOPE_YEARS);
  return recent.length >= 2 ? recent : usable.slice(-2);
}

function checkCover(
  series: MortalitySeries,
  { anchors, open, firstAge }: SingleAgePlan,
  options: SingleAgeOptions,
): void {
  const { label = 'mortality', wantedBy, from = firstAge, reach = 0, oldest = TOP_AGE, extension } = options;
  const last = anchors.at(-1);
  const endsOpen = open !== undefined || series.rows[series.rows.length - 1].open || last?.q === 1;
  const end = Math.max(
    open?.from ?? 0,
    last?.to ?? 0,
    series.rows.findLast(({ value }) => value !== null)?.from ?? 0,
  );
  const name = describeSeries(series);
  const found = `${label}${name && ` (${name})`}: covers ages ${firstAge} to ${end}${endsOpen ? ' and over' : ''}`;
  const needs = wantedBy === undefined ? 'a rate is needed at' : `${wantedBy} needs`;
  if (from < firstAge) throw new InputError(`${found}, but ${needs} age ${from}.`);
  if (last?.q === 1 || (endsOpen && end >= YOUNGEST_EXTENSION)) return;
  if (end < reach) throw new InputError(`${found}, but ${needs} age ${reach}.`);
  if (!endsOpen && end < Math.min(oldest, YOUNGEST_EXTENSION) && extension !== 'flat') {
    throw new InputError(
      `${found}; an old-age curve needs rates to age ${YOUNGEST_EXTENSION} at least. Add older ages, or set "extension" to flat.`,
    );
  }
}

export function planSingleAges(
  series: MortalitySeries,
  measure: MortalityMeasure,
  options: SingleAgeOptions = {},
): SingleAgePlan {
  const { anchors, open } = anchorsOf(series, measure, options);
  const firstAge = anchors.at(0)?.from ?? open?.from;
  if (firstAge === undefined) {
    const name = describeSeries(series);
    throw new InputError(
      `${options.label ?? 'mortality'}${name && ` (${name})`}: found no death rate to use.`,
    );
  }
  const linear = options.interpolation === 'linear';
  const slopeAnchors = options.extension === 'flat' ? [] : slopeAnchorsOf(anchors);
  const lastAge = Math.max(TOP_AGE, open?.from ?? 0, anchors.at(-1)?.to ?? 0);
  const keptBands =
    linear || measure === 'mx' ? [] : anchors.filter(({ from, to, q }) => to > from && q > 0 && q < 1);
  const scalesOpenGroup = open !== undefined && open.from < lastAge && slopeAnchors.length > 0;
  const plan = { firstAge, lastAge, anchors, open, linear, slopeAnchors, keptBands, scalesOpenGroup };
  checkCover(series, plan, options);
  return plan;
}

/**
 * The two anchors whose line gives `age`, or one anchor twice where it alone does. Infant mortality says little
 * about age 1, so age 0 never starts a line.
 */
export function neighbours(anchors: Anchor[], age: number): [Anchor, Anchor] {
  const first = anchors[0].to === 0 && age > 0 && anchors.length > 1 ? 1 : 0;
  const below = Math.max(
    first,
    anchors.findLastIndex((anchor) => anchor.age <= age),
  );
  const lower = anchors[below];
  return [lower, lower.age === age ? lower : (anchors.at(below + 1) ?? lower)];
}

function interpolate({ anchors, linear }: SingleAgePlan, age: number): number {
  const [lower, upper] = neighbours(anchors, age);
  if (lower === upper) return lower.q;
  const weight = (age - lower.age) / (upper.age - lower.age);
  const straight = linear || lower.q * upper.q === 0;
  const q = straight ? lower.q + weight * (upper.q - lower.q) : lower.q * (upper.q / lower.q) ** weight;
  return clamp(q, 0, 1);
}

/**
 * Kannisto's curve (Thatcher, Kannisto and Vaupel, The Force of Mortality at Ages 80 to 120): the logit of the
 * hazard is linear in age. It passes through the last anchor, with a least-squares slope that is never negative.
 */
function kannisto(slopeAnchors: Anchor[]): (age: number) => number {
  const last = slopeAnchors[slopeAnchors.length - 1];
  const slope = Math.max(0, linearRegression(slopeAnchors.map(({ age, q }) => [age, logitOf(q)])).m);
  return (age) => 1 - Math.exp(-1 / (1 + Math.exp(-(logitOf(last.q) + slope * (age - last.age)))));
}

/** The multiple of these hazards under which life expectancy is 1 / rate, the last hazard holding for ever. */
function openGroupScale(hazards: number[], rate: number): number {
  let scale = 1;
  for (let step = 0; step < OPEN_GROUP_STEPS; step++) {
    let [cumulative, expectancy] = [0, -0.5];
    hazards.forEach((hazard, index) => {
      const alive = Math.exp(-scale * cumulative);
      expectancy += index < hazards.length - 1 ? alive : alive / (1 - Math.exp(-scale * hazard));
      cumulative += hazard;
    });
    scale *= expectancy * rate;
  }
  return scale;
}

function scaleHazards(q: number[], from: number, to: number, scaleOf: (hazards: number[]) => number): void {
  const scale = scaleOf(q.slice(from, to + 1).map(hazardOf));
  if (!(scale > 0 && scale < Infinity)) return;
  for (let age = from; age <= to; age++) q[age] = 1 - (1 - q[age]) ** scale;
}

/** One-year death probabilities by actual age. */
export interface SingleAgeMortality {
  firstAge: number;
  /** 110, or the table's own last age if that is higher. */
  lastAge: number;
  /** Past `lastAge` the last probability holds. Below `firstAge` it throws. */
  q(age: number): number;
}

export function singleAgeMortality(
  series: MortalitySeries,
  measure: MortalityMeasure,
  options: SingleAgeOptions = {},
): SingleAgeMortality {
  const plan = planSingleAges(series, measure, options);
  const { firstAge, lastAge, anchors, open, slopeAnchors } = plan;
  const curve = slopeAnchors.length > 0 ? kannisto(slopeAnchors) : undefined;
  const q = new Array<number>(lastAge + 1).fill(0);
  for (let age = firstAge; age <= lastAge; age++) {
    if (open && age >= open.from && !plan.scalesOpenGroup) q[age] = rateToProbability(open.rate);
    else q[age] = curve && age > anchors[anchors.length - 1].age ? curve(age) : interpolate(plan, age);
  }
  for (const band of plan.keptBands) {
    scaleHazards(
      q,
      band.from,
      band.to,
      (hazards) => (hazards.length * hazardOf(band.q)) / sumSimple(hazards),
    );
  }
  if (open && plan.scalesOpenGroup)
    scaleHazards(q, open.from, lastAge, (hazards) => openGroupScale(hazards, open.rate));
  return {
    firstAge,
    lastAge,
    q(age) {
      if (age < firstAge) checkCover(series, plan, { ...options, from: age });
      return q[Math.min(Math.floor(age), lastAge)];
    },
  };
}

/** The single-age probabilities of the series that serves a sex and year. */
export function mortalityFor(
  table: MortalityTable,
  wanted: SeriesKey,
  options: SingleAgeOptions = {},
): SingleAgeMortality {
  const series = pickSeries(table.series, wanted, options.label ?? 'mortality', options.wantedBy);
  return singleAgeMortality(series, table.measure, options);
}
