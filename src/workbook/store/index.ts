export { adaptExample, planExample } from './example.ts';
export { findModels } from './find.ts';
export { prepareRun, readChoice } from './inputs.ts';
export { planRun, solveAndPlan } from './run.ts';
export { exportWorkbook, planRestyle } from './share.ts';
export { StagingHost } from './staging-host.ts';
