import fc from 'fast-check';
import { isMissing, parseNumber, valueOf } from '../../../src/tables/text/numbers.ts';

test.each([
  ['12.5', 12.5],
  [' 12,5 ', 12.5],
  ['12.5%', 12.5],
  ['1,350.5', 1350.5],
  ['1.350,5', 1350.5],
  ['1 350,5', 1350.5],
  ['1\u202f350', 1350],
  ["1'350", 1350],
  ['12,34,567', 1234567],
  ['0,125', 0.125],
  ['.5', 0.5],
  ['−3', -3],
  ['9,16E-05', 0.0000916],
  ['**4.2', 4.2],
  ['4.2(a)', 4.2],
  ['4.2¹', 4.2],
  ['4.2 bu', 4.2],
])('%p is %p', (text, value) => expect(valueOf(parseNumber(text), undefined)).toBe(value));

test.each([
  ['1,2,3'],
  ['1.2.3'],
  ['12 5'],
  ['<5'],
  ['4-5'],
  ['1e999'],
  ['0x10'],
  ['Infinity'],
  ['5k'],
  ['1/2'],
  ['(5)'],
  ['.'],
])('%p is no number', (text) => expect(parseNumber(text)).toBeUndefined());

test('1,234 depends on the decimal mark', () => {
  expect([undefined, 'point', 'comma'].map((mark) => valueOf(parseNumber('1,234'), mark))).toEqual([
    undefined,
    1234,
    1.234,
  ]);
});

test("offices' marks for a missing figure are known", () => {
  expect(
    ['.', '..', ':', ': c', 'n.p.', 'np', 'n.a.', 'N/A', '-', '–', '[x]', '#N/A'].filter(
      (mark) => !isMissing(mark),
    ),
  ).toEqual([]);
});

test('a number formatted for any locale reads back', () => {
  const locales = {
    'en-GB': 'point',
    'en-IN': 'point',
    'de-CH': 'point',
    'ms-MY': 'point',
    'de-DE': 'comma',
    'fr-FR': 'comma',
    'es-ES': 'comma',
    'sv-SE': 'comma',
  };
  const formats = Object.entries(locales).map(([locale, mark]) => ({
    mark,
    format: new Intl.NumberFormat(locale, { maximumFractionDigits: 6 }),
  }));
  fc.assert(
    fc.property(
      fc.constantFrom(...formats),
      fc.integer(),
      fc.integer({ min: 0, max: 6 }),
      ({ mark, format }, digits, places) => {
        const value = Number(`${digits}e-${places}`);
        return valueOf(parseNumber(format.format(value)), mark) === value;
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});
