import type { Cell, Grid } from '../tables/cells.ts';
import { records } from '../tables/records.ts';
import tables from './published.json' with { type: 'json' };

/** The papers' printed tables, by the names of their files in examples/published. */
export const PUBLISHED: Record<keyof typeof tables, Grid> = tables;

/** A printed table as one object a row. */
export function publishedRows(name: keyof typeof tables): Record<string, Cell>[] {
  return records(PUBLISHED[name]);
}

export const PAPERS = {
  malaysia2002:
    'Shair and Purcal, "Transition Probabilities of Disablement for Malaysian Population in Need of Long-Term Care"',
  malaysia2019:
    'Aziz, Haron, Siri and Ismail, "Projection of Older Population in Malaysia by Physical Disability Status"',
  australia:
    'Park and Sherris, "Actuarial Modelling of Australian Population Retirement Risks: An Australian Functional Disability and Health State Model"',
  thesis: 'Shair, "Three essays on Malaysian population ageing"',
  thailand:
    'Teanworakoon, Prasitsiriphon and Naka, "Estimating Health-State Transition Probabilities Using Repeated Cross-sectional Data from the 2021 and 2024 Surveys of Older Persons in Thailand"',
};
