import { Select } from '@fluentui/react-components';
import { useId } from 'react';
import type { ReactElement } from 'react';
import { listAll } from '../../tables/wording.ts';
import type { TableSlot } from '../../workbook/model.ts';
import { linkCandidates } from '../../workbook/store/default-links.ts';
import type { TableChoice } from '../../workbook/store/types.ts';
import type { Reading, Readings } from '../jobs/inspect.ts';
import { Fold } from '../parts/Fold.tsx';
import { usePane } from '../state/context.ts';
import { chooseTable } from '../state/drafts.ts';
import type { Form } from '../state/drafts.ts';
import { RangeField } from './RangeField.tsx';
import { TablePreview } from './TablePreview.tsx';

/** No model's name has a space, so these cannot be mistaken for one. */
const RANGE = 'a range';
const COPY = 'the copy';

function TableField({
  form,
  slot,
  reading,
}: {
  form: Form;
  slot: TableSlot;
  reading?: Reading;
}): ReactElement {
  const { store, models, drafts } = usePane();
  const headingId = useId();
  const { key, label } = slot;
  const { step } = form.kind;
  const choice = form.tables[key];
  const range = choice?.from === 'range' ? choice : undefined;
  const candidates = linkCandidates(slot, models, form.stored?.model);
  const hasCopy = form.stored?.tables[key]?.from === 'copy';
  const origin = choice?.from === 'model' ? choice.model : choice?.from === 'copy' ? COPY : RANGE;

  const choose = (next: TableChoice | undefined): void =>
    store.edit(step, ({ tables, spare }) => ({
      tables: { ...tables, ...chooseTable(form, slot, next, models) },
      spare: { ...spare, [key]: next && (range ?? spare[key]) },
    }));
  const chooseOrigin = (value: string): void => {
    if (value === RANGE) choose(drafts[step].spare[key]);
    else choose(value === COPY ? { from: 'copy' } : { from: 'model', model: value });
  };

  return (
    <div className="card stack tight" role="group" aria-labelledby={headingId}>
      <h2 id={headingId}>
        {label} {slot.optional && <span className="hint">optional</span>}
      </h2>
      <p className="hint">{slot.help}</p>
      {(candidates.length > 0 || hasCopy) && (
        <Select
          aria-label={`${label} source`}
          value={origin}
          onChange={(_, { value }) => chooseOrigin(value)}
        >
          {candidates.map((model) => (
            <option key={model.model} value={model.model}>
              From the model {model.model}
            </option>
          ))}
          {hasCopy && <option value={COPY}>The copy on the model’s sheets</option>}
          <option value={RANGE}>{slot.optional ? 'A range of cells, or none' : 'A range of cells'}</option>
        </Select>
      )}
      {origin === RANGE && (
        <RangeField
          label={label}
          area={range?.area}
          onChange={(area) => choose(area && { from: 'range', area })}
        />
      )}
      {choice && reading && (
        <TablePreview
          label={label}
          reading={reading}
          corrections={range?.corrections}
          onCorrect={range && ((corrections) => choose({ ...range, corrections }))}
        />
      )}
    </div>
  );
}

type Tier = 'main' | 'companion' | 'expert';

/** A companion is an optional table that a model supplies by itself, such as a fit's draws. */
function slotsOf({ kind }: Form, tier: Tier): TableSlot[] {
  const tierOf = ({ expert, optional, linksTo }: TableSlot): Tier =>
    expert ? 'expert' : optional && linksTo ? 'companion' : 'main';
  return kind.tables.filter((slot) => tierOf(slot) === tier);
}

interface TablesProps {
  form: Form;
  readings: Readings;
}

export function TableFields({ form, readings, tier }: TablesProps & { tier: Tier }): ReactElement[] {
  return slotsOf(form, tier).map((slot) => (
    <TableField key={`${form.kind.kind} ${slot.key}`} form={form} slot={slot} reading={readings[slot.key]} />
  ));
}

export function CompanionTables({ form, readings }: TablesProps): ReactElement | undefined {
  const slots = slotsOf(form, 'companion');
  if (slots.length === 0) return undefined;
  const used = slots.filter(({ key }) => form.tables[key]);
  const names = listAll((used.length > 0 ? used : slots).map(({ label }) => label.toLowerCase()));
  const trouble = used.some(({ key }) => readings[key]?.problem) ? ' (one needs attention)' : '';
  return (
    <Fold title={`${used.length > 0 ? 'Also using' : 'Optional'}: ${names}${trouble}`}>
      <TableFields form={form} readings={readings} tier="companion" />
    </Fold>
  );
}
