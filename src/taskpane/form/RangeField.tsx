import { Button, Input } from '@fluentui/react-components';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { activeCell, selectedTable } from '../../hosts/excel/window.ts';
import { fullAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { Problem } from '../parts/Problem.tsx';
import { usePane } from '../state/context.ts';
import { messageOf } from '../state/messages.ts';
import { typedRange } from '../state/ranges.ts';

interface RangeFieldProps {
  label: string;
  area?: Area;
  onChange(area: Area | undefined): void;
}

/** A range, typed or taken from the selection. */
export function RangeField({ label, area, onChange }: RangeFieldProps): ReactElement {
  const { store } = usePane();
  const [typed, setTyped] = useState<string>();
  const [problem, setProblem] = useState<string>();

  async function take(find: () => Promise<Area | undefined>): Promise<void> {
    try {
      onChange(await find());
      setTyped(undefined);
      setProblem(undefined);
    } catch (error) {
      setProblem(messageOf(error));
    }
  }
  const commit = (): void => {
    if (typed !== undefined) void take(async () => typedRange(store.host, typed, (await activeCell()).sheet));
  };

  return (
    <>
      <div className="range" data-filled={area !== undefined}>
        <Input
          aria-label={`${label} range`}
          aria-invalid={problem !== undefined}
          placeholder="Sheet1!A1:F20"
          spellCheck={false}
          value={typed ?? (area ? fullAddress(area) : '')}
          onChange={(_, { value }) => setTyped(value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
        <Button
          size={area ? 'small' : 'medium'}
          aria-label={`Use selection for ${label}`}
          onClick={() => void take(selectedTable)}
        >
          Use selection
        </Button>
      </div>
      {problem && (
        <div role="alert">
          <Problem message={problem} />
        </div>
      )}
    </>
  );
}
