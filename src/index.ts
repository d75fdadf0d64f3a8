// The package's public interface. What is here stays: test/interface/released.txt lists it.

export { InputError } from './tables/errors.ts';
export type { Cell, Grid, Source } from './tables/cells.ts';
export { readAgeTable, readMortality, readPrevalence, readTransitions } from './tables/read.ts';
export type {
  AgeBand,
  AgeTable,
  MortalityTable,
  PrevalenceTable,
  Sex,
  TransitionMatrix,
  TransitionTable,
} from './tables/types.ts';
export { ageGrid, mortalityGrid, prevalenceGrid, transitionsGrid } from './tables/write.ts';

export { fitOneSurvey } from './disability/rickayzen-walsh/fit/index.ts';
export type { FitSettings } from './disability/rickayzen-walsh/fit/settings.ts';
export type { OneSurveyFit, SexFit } from './disability/rickayzen-walsh/fit/types.ts';
export type { ParameterSet } from './disability/rickayzen-walsh/parameters.ts';
export { readParameters } from './disability/rickayzen-walsh/read.ts';
export { transitionsOf } from './disability/rickayzen-walsh/transitions.ts';
export { intensityTransitions } from './disability/intensities/model.ts';
export type { IntensityModel } from './tables/moves.ts';
export { project } from './disability/projection/project.ts';
export { DEFAULT_ASSUMPTIONS } from './disability/projection/assumptions.ts';
export type { Assumptions } from './disability/projection/assumptions.ts';

export { callFunction } from './functions/catalogue.ts';
export { runModel } from './workbook/standalone.ts';
export type { ModelRun } from './workbook/standalone.ts';
export type { FormulaStyle, WorkbookSpec } from './workbook/spec.ts';
export { writeXlsx } from './hosts/xlsx/write.ts';
