import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expm, matrix } from 'mathjs';
import Papa from 'papaparse';
import type { Definition } from '../../src/disability/rickayzen-walsh/evidence.ts';

/** One-year probabilities between able, disabled and dead. Recovery is conditional on surviving. */
export interface Rates {
  onset: number;
  recovery: number;
  ableDeath: number;
  disabledDeath: number;
  prevalence?: number;
}

export interface Study {
  country: string;
  sex: string;
  measure: string;
  at(age: number): Rates;
}

export type Studies = Record<Definition, Study[]>;
type Row = Record<string, number> &
  Record<'country' | 'sex' | 'measure' | 'from_state' | 'to_state' | 'model', string>;

function rowsOf(folder: string, file: string): Row[] {
  const text = readFileSync(join(folder, file), 'utf8');
  return Papa.parse<Row>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

function europe(rows: Row[]): Study[] {
  return rows
    .filter((row) => row.age === 50)
    .map(({ country, sex, measure }) => {
      const own = rows.filter((row) => row.country === country && row.sex === sex && row.measure === measure);
      const rates = own.map((row) => ({
        onset: row.p_hd,
        recovery: row.p_dh / (1 - row.p_dx),
        ableDeath: row.p_hx,
        disabledDeath: row.p_dx,
        prevalence: row.stable_prevalence,
      }));
      return { country, sex, measure, at: (age) => rates[age - 50] };
    });
}

const HEALTHY_AT = 45;
const HRS_STATES = ['H', 'M', 'D', 'MD', 'Dead'];
const [ABLE, DISABLED, DEAD] = [[0, 1], [2, 3], [4]];

/** The static five-state model, merged to able and disabled with the mix of a cohort that is healthy at `HEALTHY_AT`. */
function unitedStates(rows: Row[], sex: string): Study {
  let people = [1, 0, 0, 0, 0];
  const rates: Rates[] = [];
  for (let age = HEALTHY_AT; age <= 90; age++) {
    const generator = HRS_STATES.map(() => HRS_STATES.map(() => 0));
    for (const row of rows.filter(({ model }) => model === 'static')) {
      const [from, to] = [HRS_STATES.indexOf(row.from_state), HRS_STATES.indexOf(row.to_state)];
      const rate = Math.exp(
        row.beta + row.gamma_age * (age + 0.5) + (sex === 'female' ? row.gamma_female : 0),
      );
      generator[from][to] += rate;
      generator[from][from] -= rate;
    }
    const moves = expm(matrix(generator)).toArray() as number[][];
    const count = (states: number[]): number => states.reduce((sum, state) => sum + people[state], 0);
    const flow = (from: number[], to: number[]): number =>
      from.reduce((sum, i) => sum + people[i] * to.reduce((out, j) => out + moves[i][j], 0), 0);
    const chance = (from: number[], to: number[]): number => flow(from, to) / count(from);
    rates.push({
      onset: chance(ABLE, DISABLED),
      recovery: chance(DISABLED, ABLE) / (1 - chance(DISABLED, DEAD)),
      ableDeath: chance(ABLE, DEAD),
      disabledDeath: chance(DISABLED, DEAD),
      prevalence: count(DISABLED) / count([...ABLE, ...DISABLED]),
    });
    people = people.map((_, to) => flow([...ABLE, ...DISABLED], [to]));
  }
  return { country: 'US', sex, measure: 'two or more activities', at: (age) => rates[age - HEALTHY_AT] };
}

function italy(rows: Row[]): Study {
  const at = (age: number): Rates => {
    const row = rows[age - rows[0].age];
    return { onset: row.pAI, recovery: 0, ableDeath: row.pAD, disabledDeath: row.pID };
  };
  return { country: 'IT', sex: 'both', measure: 'insured dependence', at };
}

export function readStudies(folder: string): Studies {
  const coefficients = rowsOf(folder, 'transitions_hrs_5state_coefficients.csv');
  return {
    broad: europe(rowsOf(folder, 'transitions_europe_share_annual.csv')),
    strict: ['male', 'female'].map((sex) => unitedStates(coefficients, sex)),
    permanent: [italy(rowsOf(folder, 'transitions_italy_ltc.csv'))],
  };
}
