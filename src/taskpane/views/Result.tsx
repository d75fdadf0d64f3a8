import { Button } from '@fluentui/react-components';
import { lazy, Suspense, useEffect, useRef } from 'react';
import type { ReactElement } from 'react';
import type { Report } from '../../workbook/model.ts';
import { linkOf } from '../../workbook/store/default-links.ts';
import type { StoredModel } from '../../workbook/store/types.ts';
import { formatCell } from '../format.ts';
import { Fold } from '../parts/Fold.tsx';
import { ModelBadge, SheetLinks } from '../parts/Model.tsx';
import { Note } from '../parts/Note.tsx';
import { runAgain } from '../state/actions.ts';
import { usePane } from '../state/context.ts';
import { listed } from '../state/messages.ts';
import { capitalised } from '../state/settings.ts';
import { useThemeName } from '../theme.ts';

const Chart = lazy(() => import('../charts/Chart.tsx'));

const CHARTS_SHOWN = 2;
const FIGURES_SHOWN = 8;
/** Of a chart with few series; each further pair takes another line of legend. */
const CHART_HEIGHT = 250;

function Figures({ figures }: Pick<Report, 'figures'>): ReactElement {
  return (
    <dl className="figures">
      {figures.map(({ label, value, format }, index) => (
        <div key={index}>
          <dt>{capitalised(label)}</dt>
          <dd>{formatCell(value, format)}</dd>
        </div>
      ))}
    </dl>
  );
}

function Charts({ charts }: Pick<Report, 'charts'>): ReactElement {
  // A canvas does not follow the theme by itself.
  const theme = useThemeName();
  return (
    <Suspense fallback={<div style={{ height: CHART_HEIGHT * charts.length }} />}>
      {charts.map((chart, index) => (
        <Chart key={`${theme} ${index}`} chart={chart} height={CHART_HEIGHT + 9 * chart.series.length} />
      ))}
    </Suspense>
  );
}

function ReportBody({ report: { verdict, warnings, figures, charts } }: { report: Report }): ReactElement {
  return (
    <>
      <div className="stack tight">
        {verdict.map((sentence, index) => (
          <p key={index}>{sentence}</p>
        ))}
      </div>
      {warnings.length > 0 && (
        <Note intent="warning">
          {warnings.map((warning, index) => (
            <p key={index}>{capitalised(warning)}</p>
          ))}
        </Note>
      )}
      <Charts charts={charts.slice(0, CHARTS_SHOWN)} />
      {charts.length > CHARTS_SHOWN && (
        <Fold title="More charts">
          <Charts charts={charts.slice(CHARTS_SHOWN)} />
        </Fold>
      )}
      <Figures figures={figures.slice(0, FIGURES_SHOWN)} />
      {figures.length > FIGURES_SHOWN && (
        <Fold title="More figures">
          <Figures figures={figures.slice(FIGURES_SHOWN)} />
        </Fold>
      )}
    </>
  );
}

/** What a model's last run found, and whether that still holds. */
export function Result({ stored }: { stored: StoredModel }): ReactElement {
  const { store, reports, models, busy } = usePane();
  const report = reports[stored.model];
  const heading = useRef<HTMLHeadingElement>(null);
  const seen = useRef(report);
  useEffect(() => {
    if (report === seen.current) return;
    seen.current = report;
    if (document.hasFocus()) heading.current?.focus({ preventScroll: true });
    const page = heading.current?.closest('.page');
    page?.scrollTo({ top: (heading.current?.offsetTop ?? 0) - 12 });
  }, [report]);

  const behind = models
    .filter(
      ({ stale, tables }) => stale && Object.values(tables).some((choice) => linkOf(choice) === stored.model),
    )
    .map(({ model }) => model);
  const catchUp = (
    <Button size="small" disabledFocusable={busy} onClick={() => void runAgain(store, behind)}>
      Run {listed(behind)} again
    </Button>
  );
  return (
    <section className="result stack" aria-label="Result">
      <div className="row spread">
        <h2 ref={heading} tabIndex={-1}>
          Result: {stored.model}
        </h2>
        <ModelBadge model={stored} />
      </div>
      {stored.stale && (
        <Note intent="warning">
          Inputs or assumptions have changed since the last run. Formulas have followed them; fitted and
          simulated values, and this summary, have not.
        </Note>
      )}
      {!stored.stale && behind.length > 0 && (
        <Note intent="info" actions={catchUp}>
          {listed(behind)} last ran on earlier results of this model.
        </Note>
      )}
      {report ? <ReportBody report={report} /> : <p>Its findings and charts are on its sheets.</p>}
      <SheetLinks model={stored} />
    </section>
  );
}
