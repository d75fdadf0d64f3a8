import { listAll } from '../../tables/wording.ts';
import { linkOf } from '../../workbook/store/default-links.ts';
import type { RunRequest } from '../../workbook/store/types.ts';
import { EMPTY_DRAFT, exampleDraft } from './drafts.ts';
import type { Form } from './drafts.ts';
import { settingValues } from './settings.ts';
import { STEPS } from './steps.ts';
import type { PaneStore, Task } from './store.ts';

async function run(store: PaneStore, task: Task, request: RunRequest): Promise<string> {
  const { report, ...plan } = await task.work((jobs) => jobs.run(request));
  await task.write(plan);
  store.set({ reports: { ...store.state.reports, [plan.model]: report } });
  return plan.model;
}

/** Runs a step's form: in place of its stored model, or as a new one beside it. */
export function runForm(store: PaneStore, form: Form, target: 'in place' | 'new'): Promise<void> {
  const { kind, stored, tables } = form;
  return store.perform(STEPS[kind.step].doing, async (task) => {
    const model = await run(store, task, {
      kind: kind.kind,
      model: target === 'in place' ? stored?.model : undefined,
      tables,
      settings: settingValues(kind.settings, form.settings),
    });
    store.edit(kind.step, () => ({ ...EMPTY_DRAFT, kind: kind.kind, model }));
    store.set({ formsRun: store.state.formsRun + 1 });
    return undefined;
  });
}

/** Runs these models again as they stand, and then every model that follows one of them. */
export function runAgain(store: PaneStore, names: string[]): Promise<void> {
  return store.perform('Running again', async (task) => {
    const done: string[] = [];
    for (const { model } of store.state.models ?? []) {
      const stored = store.state.models?.find((candidate) => candidate.model === model);
      if (!stored || stored.problem) continue;
      const follows = Object.values(stored.tables).some((choice) => done.includes(linkOf(choice) ?? ''));
      if (!names.includes(model) && !follows) continue;
      task.rename(`Running ${model}`);
      done.push(await run(store, task, stored));
    }
    return `${listAll(done)} ${done.length === 1 ? 'is' : 'are'} up to date.`;
  });
}

export function insertExample(store: PaneStore, form: Form, index: number): Promise<void> {
  return store.perform('Inserting the example', async (task) => {
    const { change, request } = await task.work((jobs) => jobs.example(form.kind.kind, index, form.tables));
    await task.write({ change, overwrites: [] });
    store.edit(form.kind.step, () => exampleDraft(form, request));
    return undefined;
  });
}
