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

const SENTENCES_SHOWN = 4;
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

/** Sentences about one sex go together under its name, of which only the first starts open. */
function Verdict({ verdict }: Pick<Report, 'verdict'>): ReactElement {
  const groups = new Map<string, ReactElement[]>();
  verdict.forEach((sentence, index) => {
    const [, sex = '', rest = sentence] = /^(Males|Females): (.+)/s.exec(sentence) ?? [];
    groups.set(sex, [...(groups.get(sex) ?? []), <p key={index}>{capitalised(rest)}</p>]);
  });
  const folds = verdict.length > SENTENCES_SHOWN;
  return (
    <div className="verdict stack tight">
      {folds
        ? [...groups].map(([sex, sentences], index) =>
            sex === '' ? (
              sentences
            ) : (
              <Fold key={sex} title={<strong>{sex}</strong>} initiallyOpen={index === 0}>
                {sentences}
              </Fold>
            ),
          )
        : verdict.map((sentence, index) => <p key={index}>{sentence}</p>)}
    </div>
  );
}

function ReportBody({ report: { verdict, warnings, figures, charts } }: { report: Report }): ReactElement {
  return (
    <>
      <Verdict verdict={verdict} />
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
export function Result({ stored, runsHere }: { stored: StoredModel; runsHere: number }): ReactElement {
  const { store, reports, models, busy } = usePane();
  const report = reports[stored.model];
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (runsHere === 0) return;
    if (document.hasFocus()) heading.current?.focus({ preventScroll: true });
    const page = heading.current?.closest('.page');
    page?.scrollTo({ top: (heading.current?.offsetTop ?? 0) - 12 });
  }, [runsHere]);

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
