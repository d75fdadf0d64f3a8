import {
  BarController,
  BarElement,
  CategoryScale,
  Chart as ChartJs,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from 'chart.js';
import { useEffect, useRef } from 'react';
import type { ReactElement } from 'react';
import type { ReportChart } from '../../workbook/model.ts';
import { configurationOf } from './configuration.ts';

ChartJs.register(BarController, BarElement, LineController, LineElement, PointElement);
ChartJs.register(CategoryScale, LinearScale, Filler, Legend, Tooltip);

interface ChartProps {
  chart: ReportChart;
  width?: number | string;
  height?: number | string;
  /** The colour of the lettering; that of the surrounding text when left out. */
  ink?: string;
}

export default function Chart({ chart, width = '100%', height = 260, ink }: ChartProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (!canvas.current) return;
    const drawn = new ChartJs(
      canvas.current,
      configurationOf(chart, ink ?? getComputedStyle(canvas.current).color),
    );
    return () => drawn.destroy();
  }, [chart, ink]);

  const series = chart.series.map(({ name }) => name).join('; ');
  return (
    <figure style={{ display: 'flex', flexDirection: 'column', gap: 4, margin: 0, width, height }}>
      <figcaption style={{ fontWeight: 600, fontSize: 13, textAlign: 'center' }}>{chart.title}</figcaption>
      <div style={{ position: 'relative', flex: 1, minHeight: 0 }}>
        <canvas ref={canvas} role="img" aria-label={`${chart.yTitle} by ${chart.xTitle}: ${series}`} />
      </div>
    </figure>
  );
}
