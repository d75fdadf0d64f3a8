import { writeFileSync } from 'node:fs';
import { projectPath } from '../test/support/files.ts';
import { functionsPage } from './reference/functions.ts';

writeFileSync(projectPath('docs/functions.md'), functionsPage());
