import { fold, plainText } from './fold.ts';

const LANGUAGES = ['en', 'fr', 'de', 'es', 'ms'];
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

let known: Set<string> | undefined;

/** The platform already knows every country's name, in every language. */
function countryNames(): Set<string> {
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const names = LANGUAGES.flatMap((language) => {
    const regions = new Intl.DisplayNames([language], { type: 'region', fallback: 'none' });
    return codes.flatMap((code) => regions.of(code) ?? []);
  });
  return new Set(names.map(fold));
}

/** Whether at least half of the names are those of countries. */
export function areCountries(names: string[]): boolean {
  const countries = (known ??= countryNames());
  return names.filter((name) => countries.has(plainText(name))).length * 2 >= names.length;
}
