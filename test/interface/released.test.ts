import { interfaceLines, releasedLines } from '../../scripts/reference/interface.ts';

const [current, released] = [interfaceLines(), releasedLines()].map((lines) => new Set(lines));

test('every released function, argument, header, label, default, flag and export is still there', () => {
  expect([...released].filter((line) => !current.has(line))).toEqual([]);
});

test('anything new is on the list of what has been released (npm run reference adds it)', () => {
  expect([...current].filter((line) => !released.has(line))).toEqual([]);
});
