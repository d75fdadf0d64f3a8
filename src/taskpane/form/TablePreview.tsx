import { Button, Field, Select } from '@fluentui/react-components';
import { CheckmarkCircle16Filled } from '@fluentui/react-icons/svg/checkmark-circle';
import type { ReactElement } from 'react';
import type { Grid } from '../../tables/cells.ts';
import type { Choice } from '../../tables/errors.ts';
import { withCorrection } from '../../tables/pairs.ts';
import type { Control } from '../../tables/types.ts';
import { capitalised } from '../../tables/wording.ts';
import type { Reading } from '../jobs/inspect.ts';
import { Fold } from '../parts/Fold.tsx';
import { GridTable } from '../parts/GridTable.tsx';
import { Note } from '../parts/Note.tsx';
import { Problem } from '../parts/Problem.tsx';

/** More than these go in a list rather than on buttons. */
const MOST_BUTTONS = 6;

type Choose = (choice: Choice) => void;

function Question({
  message,
  choices,
  choose,
}: {
  message: string;
  choices: Choice[];
  choose: Choose;
}): ReactElement {
  const mixed = choices.some(({ label }) => label !== choices[0].label);
  const caption = ({ label, value }: Choice): string => (mixed ? `${capitalised(label)}: ${value}` : value);
  const answers =
    choices.length > MOST_BUTTONS ? (
      <Select
        size="small"
        aria-label={message}
        value=""
        onChange={(_, { value }) => choose(choices[Number(value)])}
      >
        <option value="">Choose…</option>
        {choices.map((choice, index) => (
          <option key={index} value={index}>
            {caption(choice)}
          </option>
        ))}
      </Select>
    ) : (
      choices.map((choice, index) => (
        <Button key={index} size="small" onClick={() => choose(choice)}>
          {caption(choice)}
        </Button>
      ))
    );
  return (
    <Note intent="warning" actions={answers}>
      {capitalised(message)}
    </Note>
  );
}

function Controls({ controls, choose }: { controls: Control[]; choose: Choose }): ReactElement {
  return (
    <div className="controls">
      {controls.map(({ label, caption, value, choices }) => (
        <Field key={label} size="small" orientation="horizontal" label={caption}>
          <Select value={value} onChange={(_, data) => choose({ label, value: data.value })}>
            {!choices.includes(value) && <option value={value}>{value || 'Not settled'}</option>}
            {choices.map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </Select>
        </Field>
      ))}
    </div>
  );
}

interface TablePreviewProps {
  label: string;
  reading: Reading;
  corrections?: Grid;
  /** Absent for a table that cannot be corrected: a model's own. */
  onCorrect?(corrections: Grid): void;
}

/** What was understood of a table, with the means to put it right. */
export function TablePreview({
  label,
  reading,
  corrections = [],
  onCorrect,
}: TablePreviewProps): ReactElement {
  const { grid, summary, notes, problem, rowsLeftOut } = reading;
  const choose: Choose = (choice) => onCorrect?.(withCorrection(corrections, choice));
  const controls = onCorrect ? [...reading.settings, ...reading.columns] : [];
  const count = corrections.length > 0 ? ` (${corrections.length} made)` : '';
  return (
    <>
      <div className="stack tight" aria-live="polite">
        {problem &&
          (onCorrect && problem.choices.length > 0 ? (
            <Question {...problem} choose={choose} />
          ) : (
            <Problem message={problem.message} />
          ))}
        {summary && (
          <p className="understood">
            <CheckmarkCircle16Filled />
            {summary}
          </p>
        )}
      </div>
      {notes.length > 0 && (
        <ul className="bullets hint">
          {notes.map((note, index) => (
            <li key={index}>{note}</li>
          ))}
        </ul>
      )}
      {grid && (
        <Fold title="Show as understood">
          <GridTable label={`${label} as understood`} grid={grid} rowsLeftOut={rowsLeftOut} />
        </Fold>
      )}
      {(controls.length > 0 || corrections.length > 0) && (
        <Fold title={`Corrections${count}`}>
          <Controls controls={controls} choose={choose} />
          {corrections.length > 0 && (
            <Button size="small" onClick={() => onCorrect?.([])}>
              Clear the corrections
            </Button>
          )}
        </Fold>
      )}
    </>
  );
}
