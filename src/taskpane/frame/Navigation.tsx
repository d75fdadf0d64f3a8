import { ArrowTrendingLines20Regular } from '@fluentui/react-icons/svg/arrow-trending-lines';
import { BookOpen20Regular } from '@fluentui/react-icons/svg/book-open';
import { Checkmark12Filled } from '@fluentui/react-icons/svg/checkmark';
import { Layer20Regular } from '@fluentui/react-icons/svg/layer';
import { MathFormula20Regular } from '@fluentui/react-icons/svg/math-formula';
import { TableSearch20Regular } from '@fluentui/react-icons/svg/table-search';
import type { ReactElement } from 'react';
import { useForm, usePane } from '../state/context.ts';
import { missingTable } from '../state/drafts.ts';
import { kindOf } from '../state/steps.ts';
import type { View } from '../state/steps.ts';

const PATH: [View, string][] = [
  ['data', 'Data'],
  ['fit', 'Fit'],
  ['project', 'Project'],
  ['cost', 'Cost'],
  ['share', 'Share'],
];

const TOOLS: [View, string, ReactElement][] = [
  ['forecast', 'Forecast', <ArrowTrendingLines20Regular />],
  ['models', 'Models', <Layer20Regular />],
  ['explain', 'Explain', <TableSearch20Regular />],
  ['functions', 'Functions', <MathFormula20Regular />],
  ['gallery', 'Gallery', <BookOpen20Regular />],
];

export function PathNavigation(): ReactElement {
  const { store, view, models } = usePane();
  const hasData = !missingTable(useForm('fit'));
  const isDone = (step: View): boolean =>
    step === 'data' ? hasData : models.some((model) => kindOf(model)?.step === step);
  return (
    <nav className="path" aria-label="Steps">
      {PATH.map(([step, label], index) => (
        <button
          key={step}
          aria-current={step === view ? 'step' : undefined}
          aria-description={isDone(step) ? 'done' : undefined}
          data-done={isDone(step)}
          onClick={() => store.show(step)}
        >
          <span className="mark" aria-hidden>
            {isDone(step) ? <Checkmark12Filled /> : index + 1}
          </span>
          {label}
        </button>
      ))}
    </nav>
  );
}

export function ToolNavigation(): ReactElement {
  const { store, view, models } = usePane();
  const attention = models.some(({ stale, checksPass }) => stale || !checksPass);
  return (
    <nav className="tools" aria-label="Tools">
      {TOOLS.map(([tool, label, icon]) => (
        <button
          key={tool}
          aria-current={tool === view ? 'page' : undefined}
          aria-description={tool === 'models' && attention ? 'some need attention' : undefined}
          onClick={() => store.show(tool)}
        >
          {icon}
          {label}
        </button>
      ))}
    </nav>
  );
}
