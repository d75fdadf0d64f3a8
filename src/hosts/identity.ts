import { VERSION } from '../workbook/version.ts';

/** The manifest's id. Saved workbooks name it to find the add-in's functions, so it never changes. */
export const ADDIN_ID = '6f1c2b7e-58d4-4a93-9b0e-3c7a51d2e846';

export const ADDIN_VERSION = `${VERSION}.0`;
