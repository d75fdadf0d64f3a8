import type { FunctionGroup } from '../definition.ts';
import { FLOWS, PROJECT } from './project.ts';
import { AGEING, PYRAMID, TOTALS } from './results.ts';
import { REDUCTIONFACTOR, SCENARIOS, TORNADO } from './scenarios.ts';
import { LIFETABLE, LIFETRANSITIONS, QXTABLE, SPLITAGES } from './tables.ts';

export const projectionFunctions: FunctionGroup = {
  title: 'Life tables and projection',
  functions: [
    LIFETABLE,
    QXTABLE,
    LIFETRANSITIONS,
    SPLITAGES,
    PROJECT,
    FLOWS,
    TOTALS,
    AGEING,
    PYRAMID,
    REDUCTIONFACTOR,
    SCENARIOS,
    TORNADO,
  ],
};
