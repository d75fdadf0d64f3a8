import type { KindForm } from '../../workbook/model.ts';
import { kindForms } from '../../workbook/models/forms.ts';

export type Step = KindForm['step'];
export type View = Step | 'data' | 'share' | 'models' | 'explain' | 'functions' | 'gallery';

interface StepWords {
  heading: string;
  lead: string;
  /** On the button that runs it. */
  verb: string;
  /** Shown while it runs. */
  doing: string;
  next: { view: View; label: string };
}

export const STEPS: Record<Step, StepWords> = {
  fit: {
    heading: 'Fit transitions',
    lead: 'Find the yearly chances of moving between states that explain your prevalence table.',
    verb: 'Fit',
    doing: 'Fitting',
    next: { view: 'project', label: 'Next: Project' },
  },
  project: {
    heading: 'Project',
    lead: 'Age a population through the transitions, to see who will need care and when.',
    verb: 'Project',
    doing: 'Projecting',
    next: { view: 'cost', label: 'Next: Cost' },
  },
  cost: {
    heading: 'Cost and value',
    lead: 'Turn transitions and projections into years of care, costs and premiums.',
    verb: 'Calculate',
    doing: 'Calculating',
    next: { view: 'share', label: 'Next: Share' },
  },
  forecast: {
    heading: 'Forecast',
    lead: 'Forecast mortality, fertility and migration from their history, and test the forecasts.',
    verb: 'Forecast',
    doing: 'Forecasting',
    next: { view: 'project', label: 'Next: Project' },
  },
};

export function kindsOf(step: Step): KindForm[] {
  return kindForms.filter((kind) => kind.step === step);
}

/** Nothing for a model saved by a later release. */
export function kindOf({ kind }: { kind: string }): KindForm | undefined {
  return kindForms.find((candidate) => candidate.kind === kind);
}
