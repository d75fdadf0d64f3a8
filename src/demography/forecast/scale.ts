import type { Surface } from './history.ts';
import type { ForecastSettings, Quantity } from './settings.ts';

/** The scale on which a model is linear: a Box-Cox power (0 is the logarithm), or none for a signed quantity. */
export type Scale = number | 'none';

export function scaleOf(quantity: Quantity, settings: Pick<ForecastSettings, 'box-cox'>): Scale {
  if (quantity === 'migration') return 'none';
  return quantity === 'fertility' ? settings['box-cox'] : 0;
}

/** NaN where the value has no logarithm. */
export function toScale(value: number, scale: Scale): number {
  if (scale === 'none') return value;
  if (scale === 0) return value > 0 ? Math.log(value) : NaN;
  return (value ** scale - 1) / scale;
}

export function fromScale(value: number, scale: Scale): number {
  if (scale === 'none') return value;
  return scale === 0 ? Math.exp(value) : Math.max(0, 1 + scale * value) ** (1 / scale);
}

/** A surface on the model's scale. Half a death stands in for none. */
export function scaledValues({ values, exposures }: Surface, scale: Scale): number[][] {
  return values.map((row, t) =>
    row.map((value, x) => toScale(value === 0 && exposures ? 0.5 / exposures[t][x] : value, scale)),
  );
}
