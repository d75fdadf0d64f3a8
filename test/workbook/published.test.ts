import { PUBLISHED } from '../../src/workbook/published.ts';
import { csvGrid, publishedPath } from '../support/files.ts';

test.each(Object.keys(PUBLISHED))('the bundled copy of %s equals its file', (name) => {
  expect(PUBLISHED[name]).toEqual(csvGrid(publishedPath(name)));
});
