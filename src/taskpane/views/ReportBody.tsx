import { lazy, Suspense } from 'react';
import type { ReactElement } from 'react';
import { capitalised } from '../../tables/wording.ts';
import type { Report } from '../../workbook/model.ts';
import { sizedFormat } from '../../workbook/sized-format.ts';
import { formatCell } from '../format.ts';
import { Fold } from '../parts/Fold.tsx';
import { Note } from '../parts/Note.tsx';
import { useThemeName } from '../theme.ts';

const Chart = lazy(() => import('../charts/Chart.tsx'));

const SENTENCES_SHOWN = 4;
const WARNINGS_SHOWN = 3;
const CHARTS_SHOWN = 2;
const FIGURES_SHOWN = 8;
/** Of a chart with few series; each further pair takes another line of legend. */
const CHART_HEIGHT = 250;

function Figures({ figures }: Pick<Report, 'figures'>): ReactElement {
  const sized = sizedFormat(figures);
  return (
    <dl className="figures">
      {figures.map(({ label, value, format }, index) => (
        <div key={index}>
          <dt>{capitalised(label)}</dt>
          <dd>{formatCell(value, format && sized(format))}</dd>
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

function Warnings({ warnings }: Pick<Report, 'warnings'>): ReactElement | undefined {
  if (warnings.length === 0) return undefined;
  const sentences = warnings.map((warning, index) => <p key={index}>{capitalised(warning)}</p>);
  return (
    <Note intent="warning">
      {warnings.length > WARNINGS_SHOWN ? (
        <Fold title={<strong>{warnings.length} points to check</strong>}>{sentences}</Fold>
      ) : (
        sentences
      )}
    </Note>
  );
}

export function ReportBody({
  report: { verdict, warnings, figures, charts },
}: {
  report: Report;
}): ReactElement {
  // A long verdict would push every chart out of sight.
  const leading = verdict.length > SENTENCES_SHOWN ? 1 : 0;
  return (
    <>
      <Charts charts={charts.slice(0, leading)} />
      <Verdict verdict={verdict} />
      <Warnings warnings={warnings} />
      <Charts charts={charts.slice(leading, CHARTS_SHOWN)} />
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
