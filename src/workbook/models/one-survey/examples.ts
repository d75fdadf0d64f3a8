import type { ModelExample } from '../../model.ts';
import { PAPERS, PUBLISHED } from '../../published.ts';

const mortality = PUBLISHED['malaysia-2002-mortality'];

export const MALAYSIA_2002: ModelExample = {
  title: "Malaysia's World Health Survey, 2002",
  credit: `Prevalence per 1,000 from ${PAPERS.malaysia2002}. Mortality from ${PAPERS.thesis}.`,
  tables: { prevalence: PUBLISHED['malaysia-whs-2002-prevalence'], mortality },
  settings: { basis: 'malaysia-whs-2002' },
};

export const MALAYSIA_2019: ModelExample = {
  title: "Malaysia's National Health and Morbidity Survey, 2019",
  credit: `Prevalence per 1,000 from ${PAPERS.malaysia2019}. That paper prints no life table, so mortality is that of 2002, from ${PAPERS.thesis}.`,
  tables: { prevalence: PUBLISHED['malaysia-nhms-2019-prevalence'], mortality },
  settings: { basis: 'broad' },
};
