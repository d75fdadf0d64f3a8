import type { WorkbookHost } from '../../workbook/host.ts';
import type { Report } from '../../workbook/model.ts';
import { findModels } from '../../workbook/store/find.ts';
import type { Plan, StoredModel } from '../../workbook/store/types.ts';
import type { Jobs } from '../jobs/jobs.ts';
import { EMPTY_DRAFT } from './drafts.ts';
import type { Draft } from './drafts.ts';
import { messageOf } from './messages.ts';
import type { Step, View } from './steps.ts';

export interface PaneState {
  view: View;
  /** Absent until the workbook has been read. */
  models?: StoredModel[];
  /** Counts the workbook's changes, so that what was read from it is read again. */
  revision: number;
  drafts: Record<Step, Draft>;
  /** By model, for the runs made since the pane opened. */
  reports: Record<string, Report | undefined>;
  /** Counts the runs made from a form, each of which brings its result into view. */
  formsRun: number;
  job?: { title: string; activity?: string; done?: number };
  message?: { intent: 'error' | 'success' | 'info'; text: string };
  /** Awaits the user's leave to replace these cells. */
  question?: { overwrites: string[]; answer(agreed: boolean): void };
}

/** What a task may use. Once the user cancels, each of these throws. */
export interface Task {
  /** Does long work, off the page's thread. */
  work<Result>(job: (jobs: Jobs) => Promise<Result>): Promise<Result>;
  /** Writes a plan, asking first if it would replace cells of the user's. */
  write(plan: Plan): Promise<void>;
  rename(title: string): void;
}

export type JobRunner = <Result>(
  job: (jobs: Jobs) => Promise<Result>,
  progress: (done: number, activity?: string) => void,
  signal: AbortSignal,
) => Promise<Result>;

/** All that the pane shows, and the one task at a time that may change the workbook. */
export class PaneStore {
  state: PaneState = {
    view: 'data',
    revision: 0,
    drafts: { fit: EMPTY_DRAFT, project: EMPTY_DRAFT, cost: EMPTY_DRAFT, forecast: EMPTY_DRAFT },
    reports: {},
    formsRun: 0,
  };
  private readonly listeners = new Set<() => void>();
  private readonly runJob: JobRunner;
  private readonly runAside: JobRunner;
  private running?: AbortController;
  private reads = 0;

  constructor(
    readonly host: WorkbookHost,
    startRunner: () => JobRunner,
  ) {
    this.runJob = startRunner();
    this.runAside = startRunner();
  }

  /** Does a job that a task under way neither holds up nor cancels. */
  aside<Result>(job: (jobs: Jobs) => Promise<Result>): Promise<Result> {
    return this.runAside(job, () => undefined, new AbortController().signal);
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  set(change: Partial<PaneState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }

  show(view: View): void {
    this.set({ view, message: undefined });
  }

  edit(step: Step, change: (draft: Draft) => Partial<Draft>): void {
    const { drafts } = this.state;
    this.set({ drafts: { ...drafts, [step]: { ...drafts[step], ...change(drafts[step]) } } });
  }

  readonly fail = (error: unknown): void =>
    this.set({ message: { intent: 'error', text: messageOf(error) } });

  /** Finds the workbook's models again. Of reads that overlap, the last to start counts. */
  async refresh(): Promise<void> {
    const read = ++this.reads;
    try {
      const models = await findModels(this.host);
      if (read === this.reads) this.set({ models, revision: this.state.revision + 1 });
    } catch (error) {
      if (read !== this.reads) return;
      this.set({ models: this.state.models ?? [] });
      this.fail(error);
    }
  }

  cancel(): void {
    this.running?.abort();
    this.state.question?.answer(false);
  }

  private async ask(overwrites: string[]): Promise<boolean> {
    const agreed = await new Promise<boolean>((answer) => this.set({ question: { overwrites, answer } }));
    this.set({ question: undefined });
    return agreed;
  }

  /** Runs a task under a progress bar. What it returns is shown as its outcome; so is what it throws. */
  async perform(title: string, steps: (task: Task) => Promise<string | undefined>): Promise<void> {
    if (this.running) return;
    const running = (this.running = new AbortController());
    const { signal } = running;
    const report = (done?: number, activity?: string): void => {
      if (this.running === running) this.set({ job: { title, done, activity } });
    };
    let written = false;
    this.set({ job: { title }, message: undefined });
    try {
      const text = await steps({
        work: (job) => this.runJob(job, report, signal),
        rename: (next) => {
          title = next;
          report();
        },
        write: async ({ change, overwrites }) => {
          signal.throwIfAborted();
          if (overwrites.length > 0 && !(await this.ask(overwrites))) running.abort();
          signal.throwIfAborted();
          report(undefined, 'Writing the sheets');
          await this.host.apply(change, signal);
          written = true;
          await this.refresh();
        },
      });
      if (text) this.set({ message: { intent: 'success', text } });
    } catch (error) {
      const text = written ? 'Cancelled. What had finished is kept.' : 'Cancelled. Nothing was changed.';
      if (error === signal.reason) this.set({ message: { intent: 'info', text } });
      else this.fail(error);
    } finally {
      this.running = undefined;
      this.set({ job: undefined });
    }
  }
}
