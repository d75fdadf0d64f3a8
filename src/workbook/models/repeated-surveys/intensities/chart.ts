import { range } from '../../../../numerics/sequences.ts';
import type { ChartLook, SeriesSpec } from '../../../spec.ts';

type Line<Points> = Pick<SeriesSpec, 'name' | 'colour' | 'look'> & { x: Points; y: Points };

/** Each disabled state's share by age, as surveyed and as modelled. The points are numbers, or cells of a sheet. */
export function prevalenceChart<Points>(
  { states, years, ages }: { states: string[]; years: number[]; ages: number[] },
  sex: string,
  { x, data, model }: { x: Points; data: (state: number) => Points; model: (state: number) => Points },
): ChartLook & { series: Line<Points>[] } {
  return {
    type: 'scatter',
    title: `Prevalence in ${years.at(-1)}, ${sex}`,
    xTitle: 'Age',
    yTitle: 'Share',
    yFormat: '0%',
    xRange: [ages[0], ages[ages.length - 1]],
    series: range(1, states.length).flatMap((state): Line<Points>[] => [
      { name: `${states[state]}, data`, colour: state, look: 'markers', x, y: data(state) },
      { name: `${states[state]}, model`, colour: state, x, y: model(state) },
    ]),
  };
}
