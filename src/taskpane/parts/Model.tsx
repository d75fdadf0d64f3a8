import { Badge } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { cellArea } from '../../workbook/cells.ts';
import type { StoredModel } from '../../workbook/store/types.ts';
import { Jump } from './Jump.tsx';

export function ModelBadge({ model: { problem, stale, checksPass } }: { model: StoredModel }): ReactElement {
  const [intent, text] = problem
    ? ['error', 'Cannot be run']
    : stale
      ? ['warning', 'Inputs changed']
      : checksPass
        ? ['success', 'Checks pass']
        : ['error', 'A check fails'];
  return (
    <Badge className="badge" appearance="tint" data-intent={intent}>
      {text}
    </Badge>
  );
}

export function SheetLinks({ model: { model, sheets } }: { model: StoredModel }): ReactElement {
  return (
    <div className="row sheets" role="group" aria-label={`Sheets of ${model}`}>
      {sheets.map((sheet) => (
        <Jump key={sheet} to={cellArea(sheet, 0, 0)}>
          {sheet.startsWith(`${model} `) ? sheet.slice(model.length + 1) : sheet}
        </Jump>
      ))}
    </div>
  );
}
