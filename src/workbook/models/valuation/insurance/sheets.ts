import { POLICY_TERMS, PREMIUM_FIGURES } from '../../../../functions/valuation/insurance.ts';
import { LIFE_OPTIONS } from '../../../../functions/valuation/lives.ts';
import { readTransitions } from '../../../../tables/read.ts';
import { lastDuration } from '../../../../valuation/policy.ts';
import type { Premiums } from '../../../../valuation/premiums.ts';
import { MONEY, WHOLE, YEARS } from '../../../formats.ts';
import type { Book, Settings } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import { optionsTable } from '../../pieces/options.ts';
import { required } from '../../pieces/slots.ts';
import { keyColumns, placeTransitions, resultTable, startFrame } from '../lives/frame.ts';
import type { PlacedTransitions } from '../lives/frame.ts';
import { placeRanges } from '../lives/ranges.ts';
import { placeCashFlows, placeReserves } from './by-year.ts';
import type { Pricing } from './by-year.ts';
import { INSURANCE_SETTINGS, readCover } from './settings.ts';
import type { Cover } from './settings.ts';
import { PolicyWorking } from './working.ts';

const FIGURES = Object.keys(PREMIUM_FIGURES) as (keyof Premiums)[];

export const RANGES_LOOK = { format: MONEY, curve: { yTitle: 'Expected benefits', yFormat: WHOLE } };

function placeBenefits(sheet: Sheet, settings: Settings, cover: Cover, own: boolean): Table {
  const placement = { heading: 'Benefits', below: true };
  if (own)
    return sheet.block('benefits', {
      ...placement,
      style: (_, column) => (column === 0 ? 'label' : 'input'),
    });
  return sheet.table({
    ...placement,
    rows: cover.table.states.length,
    columns: [
      { header: 'state', style: 'label', value: (row) => cover.table.states[row] },
      {
        header: 'yearly benefit',
        format: MONEY,
        formula: (row) => (cover.claimFlags[row] ? settings.name('benefit') : undefined),
        value: () => 0,
      },
    ],
  });
}

function placeRates(book: Book, blocks: Tables): PlacedTransitions {
  const sheet = book.sheet('Transitions', { title: 'Transition probabilities' });
  const { cells } = required(blocks, 'transitions');
  const given = placeTransitions(book, sheet, 'transitions', cells, { heading: 'Transitions' });
  if (!blocks.annual) return given;
  const heading = 'Split into single years';
  return placeTransitions(book, sheet, 'annual', blocks.annual.cells, { heading, style: 'solved' });
}

function premiumFormula({ frame, working, figure }: Pricing, life: number, key: keyof Premiums): string {
  const setting = (label: string): string => frame.settings.name(label);
  const value = (column: string): string => working().presentValue(life, column);
  const own = (other: keyof Premiums): string => figure(life, other);
  const [claims, kept] = [`(1+${setting('claim expense')})`, `(1-${setting('premium expense')})`];
  const fixed = (column: string): string => `${setting('initial expense')}+${value(column)}`;
  const formulas: Record<keyof Premiums, () => string> = {
    netSingle: () => value('paid up: cost of new claims'),
    grossSingle: () => `(${own('netSingle')}*${claims}+${fixed('paid up: renewal expenses')})/${kept}`,
    netLevel: () => `${own('benefits')}/${own('premiumAnnuity')}`,
    grossLevel: () =>
      `(${own('benefits')}*${claims}+${fixed('renewal expenses')})/(${own('premiumAnnuity')}*${kept})`,
    benefits: () => value('benefits'),
    expenses: () =>
      `${fixed('renewal expenses')}+${setting('claim expense')}*${own('benefits')}+${setting('premium expense')}*${own('grossLevel')}*${own('premiumAnnuity')}`,
    premiumAnnuity: () => value('premiums of 1'),
  };
  return formulas[key]();
}

function placePremiums(sheet: Sheet, pricing: Pricing): Table {
  const { frame, cover, call, working, figure } = pricing;
  const { subjects, table } = cover;
  const premiums = resultTable(frame, sheet, subjects, {
    heading: 'Premiums',
    output: 'premiums',
    items: FIGURES.length,
    spill: () => call('PREMIUM'),
    columns: [
      { header: 'figure', style: 'label', value: (item) => PREMIUM_FIGURES[FIGURES[item]] },
      {
        header: 'value',
        format: (item) => (FIGURES[item] === 'premiumAnnuity' ? YEARS : MONEY),
        formula: (life, item) => premiumFormula(pricing, life, FIGURES[item]),
      },
    ],
  });
  const count = table.states.length;
  const values: Table = resultTable(frame, sheet, subjects, {
    heading: 'Benefits by state',
    items: count + 1,
    spill: () => call('PRESENTVALUE'),
    columns: [
      { header: 'state', style: 'label', value: (item) => table.states[item] ?? 'total' },
      {
        header: 'present value',
        format: MONEY,
        formula: (life, item, row) =>
          item < count
            ? working().presentValue(life, `paid ${item}`)
            : `SUM(${values.column('present value', row - count, row - 1)})`,
      },
    ],
  });
  pricing.checkEach(
    'The benefits by state add up to the present value of benefits',
    (life) => `${values.fixed('present value', life * (count + 1) + count)}-${figure(life, 'benefits')}`,
  );
  return premiums;
}

/** The premiums again, one row a life, for a chart by age at issue. */
function placeRateTable(sheet: Sheet, { frame, cover: { subjects }, figure }: Pricing): void {
  const ages = frame.values['further ages'] + 1;
  const rates = sheet.table({
    heading: 'Rate table',
    rows: subjects.length,
    columns: [
      ...keyColumns(frame, subjects, (row) => subjects[row]),
      ...(['grossSingle', 'grossLevel'] as const).map((key) => ({
        header: PREMIUM_FIGURES[key],
        format: MONEY,
        formula: (row: number) => figure(row, key),
      })),
    ],
  });
  sheet.chart({
    type: 'scatter',
    title: 'Gross level premium by age at issue',
    xTitle: 'Age at issue',
    yTitle: 'Premium a year',
    yFormat: WHOLE,
    xRange: [subjects[0].age, subjects[ages - 1].age],
    series: subjects.flatMap(({ sex, ageIndex }, row) => {
      if (ageIndex > 0) return [];
      const [x, y] = ['start', PREMIUM_FIGURES.grossLevel].map((key) => rates.area(key, row, row + ages - 1));
      return [{ name: sex, x, y, colour: row / ages }];
    }),
  });
}

export function layoutInsurance(book: Book, blocks: Tables): void {
  const transitions = readTransitions(blocks.annual ?? required(blocks, 'transitions'));
  const cover = readCover(transitions, blocks.settings, blocks.benefits);
  const { table, values, subjects, policy } = cover;
  const inputs = book.sheet('Inputs', {
    title: 'The policy and its basis',
    notes: [
      'Premiums and benefits fall due yearly in advance, by the state on the anniversary. Premiums are waived in claim.',
    ],
  });
  const settings = book.settings(inputs, INSURANCE_SETTINGS);
  const benefits = placeBenefits(inputs, settings, cover, Boolean(blocks.benefits));
  const results = book.sheet('Results', {
    leads: true,
    title: 'Premiums, by equivalence',
    notes: [
      'Net premiums pay for benefits alone, gross ones for expenses too. The present values are those under level premiums.',
    ],
  });
  const reserves = book.sheet('Reserves', {
    leads: true,
    title: 'Reserves for a policy in force',
    notes: ['Prospective, on the gross level premium, at each anniversary before that day’s payments.'],
  });
  const flows = book.sheet('Cash flows', {
    title: 'Expected cash flows of one policy issued',
    notes: ['On the gross level premium, undiscounted.'],
  });
  placeRanges(book, blocks, RANGES_LOOK);
  const rates = placeRates(book, blocks);
  const setup = book.sheet('Setup', { title: 'Working: what the formulas take from the inputs' });
  const frame = startFrame({ book, table, values, settings, ageHeader: 'age at issue' }, setup, {
    'claim states': values['claim states'],
    ...(book.plain && { rates: values.rates }),
  });
  const [years, longestClaim] = [values['to age'] - values.age, lastDuration(policy)];
  const labels = [...Object.keys({ ...LIFE_OPTIONS, ...POLICY_TERMS }), 'state'];
  const options = book.plain
    ? undefined
    : optionsTable(setup, settings, labels, { 'policy years': years, 'years in claim': longestClaim });
  const figure: Pricing['figure'] = (life, key) =>
    premiums.fixed('value', life * FIGURES.length + FIGURES.indexOf(key));
  let working: PolicyWorking | undefined;
  const pricing: Pricing = {
    frame,
    cover,
    years,
    longestClaim,
    figure,
    working: () =>
      (working ??= new PolicyWorking(frame, cover, { transitions: rates, benefits, setup }, (life) =>
        figure(life, 'grossLevel'),
      )),
    call: (name) =>
      `LTC.${name}(${rates.placed.all()},${frame.ages},${benefits.all()},${settings.name('interest')},${options?.all()})`,
    checkEach: (label, gap, tolerance) =>
      book.check(
        label,
        () =>
          `MAX(${subjects.map((_, life) => `ABS(${gap(life)})/MAX(1,${figure(life, 'grossSingle')})`).join(',')})`,
        tolerance,
      ),
  };
  if (book.plain) pricing.working();
  const premiums = placePremiums(results, pricing);
  if (values['further ages'] > 0) placeRateTable(results, pricing);
  placeReserves(reserves, pricing);
  placeCashFlows(flows, pricing);
}
