import type { KindForm, TableSlot } from '../model.ts';
import type { RunRequest, StoredModel, TableChoice } from './types.ts';

export const linkOf = (choice: TableChoice | null | undefined): string | undefined =>
  choice?.from === 'model' ? choice.model : undefined;

/** The models that a slot could follow, latest first: none that itself follows `own`, which would be circular. */
export function linkCandidates({ linksTo }: TableSlot, models: StoredModel[], own?: string): StoredModel[] {
  const barred = new Set(own === undefined ? [] : [own]);
  for (const { model, tables } of models) {
    if (Object.values(tables).some((choice) => barred.has(linkOf(choice) ?? ''))) barred.add(model);
  }
  const offers = ({ model, outputs, problem, copyOf }: StoredModel): boolean =>
    linksTo !== undefined && outputs.includes(linksTo) && !barred.has(model) && !problem && !copyOf;
  return models.filter(offers).reverse();
}

/**
 * Links to the latest model that offers the table, but keeps to one source: a fit's parameter draws go only with
 * that fit's transitions, never with another's or with the user's own.
 */
function defaultLink(
  slot: TableSlot,
  earlier: [TableSlot, TableChoice][],
  models: StoredModel[],
): TableChoice | undefined {
  if (slot.optional && slot.expert) return undefined;
  const candidates = linkCandidates(slot, models);
  const followed = new Set(earlier.flatMap(([, choice]) => linkOf(choice) ?? []));
  for (const { model, tables } of models.toReversed()) {
    if (followed.has(model))
      for (const choice of Object.values(tables)) followed.add(linkOf(choice) ?? model);
  }
  const isRival = ({ outputs }: StoredModel): boolean =>
    earlier.some(([{ linksTo = '', optional }]) => !optional && outputs.includes(linksTo));
  const found =
    candidates.find(({ model }) => followed.has(model)) ??
    candidates.find((candidate) => !slot.optional || !isRival(candidate));
  return found && { from: 'model', model: found.model };
}

/** The tables given, with a link for each slot left out that a model can fill. `null` declines a link. */
export function withDefaultLinks(
  kind: KindForm,
  given: Record<string, TableChoice | null | undefined>,
  models: StoredModel[],
): RunRequest['tables'] {
  const chosen: [TableSlot, TableChoice][] = [];
  for (const slot of kind.tables) {
    const choice = given[slot.key] === undefined ? defaultLink(slot, chosen, models) : given[slot.key];
    if (choice) chosen.push([slot, choice]);
  }
  return Object.fromEntries(chosen.map(([{ key }, choice]) => [key, choice]));
}
