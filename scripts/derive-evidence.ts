import { deriveEvidence } from './evidence/derive.ts';
import { readStudies } from './evidence/studies.ts';

// Prints the coefficients of src/disability/rickayzen-walsh/evidence.ts. docs/uncertainty.md names the three files.
const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npx tsx scripts/derive-evidence.ts FOLDER');
console.log(deriveEvidence(readStudies(folder)));
