import { bandWidth } from '../../tables/series.ts';
import type { AgeBand } from '../../tables/types.ts';
import type { History } from './history.ts';

type Shape = Pick<History, 'quantity' | 'bands'>;

/** The name of the one figure that sums up a year's values. */
export function summaryName({ quantity, bands }: Shape): string {
  if (quantity !== 'mortality') return quantity === 'fertility' ? 'total fertility' : 'net migrants';
  const [first, last] = [bands[0], bands[bands.length - 1]];
  return last.open ? `life expectancy at ${first.from}` : `years lived from ${first.from} to ${last.to + 1}`;
}

/** With a constant force of mortality within each band, which keeps survivors positive at any rate. */
function yearsLived(rates: ArrayLike<number>, bands: AgeBand[]): number {
  let years = 0;
  for (let x = bands.length - 1; x >= 0; x--) {
    const width = bandWidth(bands[x]);
    const surviving = bands[x].open ? 0 : Math.exp(-rates[x] * width);
    years = (rates[x] === 0 ? width : (1 - surviving) / rates[x]) + surviving * years;
  }
  return years;
}

/** Life expectancy, total fertility or total net migrants. NaN if a value is missing. */
export function summarise(values: ArrayLike<number>, { quantity, bands }: Shape): number {
  if (quantity === 'mortality') return yearsLived(values, bands);
  return bands.reduce(
    (sum, band, x) => sum + values[x] * (quantity === 'fertility' ? bandWidth(band) : 1),
    0,
  );
}
