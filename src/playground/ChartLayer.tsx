import { memo } from 'react';
import type { ReactElement } from 'react';
import Chart from '../taskpane/charts/Chart.tsx';
import { plotted } from './charts.ts';
import type { UniverSpreadsheet } from './univer/spreadsheet.ts';
import { scrollingView } from './univer/view.ts';

/** Takes the chart as JSON, so that scrolling does not draw it again. */
const Plot = memo(function Plot({ json }: { json: string }): ReactElement {
  return <Chart chart={JSON.parse(json)} height="100%" ink="#333333" />;
});

/** The charts of the sheet on show, over their cells. */
export function ChartLayer({ book }: { book: UniverSpreadsheet }): ReactElement | null {
  const { sheet } = book.selection().active;
  const view = sheet.charts.length > 0 ? scrollingView(book) : undefined;
  if (!view) return null;
  return (
    <div className="charts" style={view.frame}>
      {sheet.charts.map((chart, index) => (
        <div key={`${sheet.id} ${index}`} className="chart" style={view.boxOf(chart.at)}>
          <Plot json={JSON.stringify(plotted(chart, book.sheets()))} />
        </div>
      ))}
    </div>
  );
}
