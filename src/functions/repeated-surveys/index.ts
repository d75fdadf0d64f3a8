import type { FunctionGroup } from '../definition.ts';
import { INTENSITIES, INTENSITYPRESET } from './intensities.ts';
import { MODELPANEL, PROJECTPANEL, SENSITIVITY, SLACKS, SURVEYBANDS, SURVEYPANEL } from './panel.ts';
import { PSPLINE, WHITTAKER } from './smoothers.ts';
import { PROJECTCYCLES, TWOSURVEYS } from './two-surveys.ts';

export const repeatedSurveyFunctions: FunctionGroup = {
  title: 'Repeated surveys',
  functions: [
    INTENSITIES,
    INTENSITYPRESET,
    SURVEYBANDS,
    SURVEYPANEL,
    MODELPANEL,
    SLACKS,
    SENSITIVITY,
    PROJECTPANEL,
    TWOSURVEYS,
    PROJECTCYCLES,
    PSPLINE,
    WHITTAKER,
  ],
};
