/** The release, as in package.json. */
export const VERSION = '1.0.0';

/** Of a model's blocks, record and anchors. Raising it takes a migration and a saved workbook among the fixtures. */
export const FORMAT_VERSION = 1;
