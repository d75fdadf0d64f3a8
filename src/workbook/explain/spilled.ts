import { givenRow, WORKING_HEADERS } from '../../functions/audit/working.ts';
import type { AskedCell } from '../../functions/definition.ts';
import { fullAddress } from '../../tables/area.ts';
import type { Grid } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import type { WorkbookHost } from '../host.ts';
import { agree, explainCell } from './index.ts';

/** A cell's explanation as EXPLAINCELL spills it. */
export async function spilledWorking(host: WorkbookHost, { area, value: passed }: AskedCell): Promise<Grid> {
  const { label, value, inputs, steps, note } = await explainCell(host, area);
  // An error or a blank is not passed as it is read.
  if (typeof passed === 'number' && !agree(passed, value ?? 0)) {
    throw new InputError(
      `cell: ${fullAddress(area)} changed while it was being explained. Enter this formula again.`,
    );
  }
  // Outside a model a bare value has only its address for a label, and needs no note.
  if (steps.length === 0 && label === fullAddress(area)) return [WORKING_HEADERS, givenRow('cell', value)];
  return [
    WORKING_HEADERS,
    ...inputs.map((input) => givenRow(input.label, input.value)),
    ...steps.map((step) => [step.label, step.formula, step.working, step.value]),
    ...(steps.length === 0 ? [givenRow(label, value)] : []),
    ...(note ? [['note', note, '', '']] : []),
  ];
}
