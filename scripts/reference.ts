// Rewrites the function reference, and adds anything new to the list of what has been released. It removes nothing.
import { writeFileSync } from 'node:fs';
import { projectPath } from '../test/support/files.ts';
import { functionsPage } from './reference/functions.ts';
import { interfaceLines, RELEASED, releasedLines } from './reference/interface.ts';

writeFileSync(projectPath('docs/functions.md'), functionsPage());
writeFileSync(RELEASED, `${[...new Set([...releasedLines(), ...interfaceLines()])].join('\n')}\n`);
