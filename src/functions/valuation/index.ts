import type { FunctionGroup } from '../definition.ts';
import { COST } from './cost.ts';
import { EXPECTANCY, LIFEPATHS, LIFETIMECARE, OCCUPANCY } from './expectancies.ts';
import { CASHFLOWS, PREMIUM, PRESENTVALUE, RESERVES } from './insurance.ts';
import { COSTPERQALY, EQ5D, EQ5DMEAN, QALYS } from './quality.ts';
import { SULLIVAN } from './sullivan.ts';

export const valuationFunctions: FunctionGroup = {
  title: 'Expectancies, cost and insurance',
  functions: [
    EXPECTANCY,
    OCCUPANCY,
    SULLIVAN,
    LIFETIMECARE,
    LIFEPATHS,
    COST,
    EQ5D,
    EQ5DMEAN,
    QALYS,
    COSTPERQALY,
    PRESENTVALUE,
    PREMIUM,
    RESERVES,
    CASHFLOWS,
  ],
};
