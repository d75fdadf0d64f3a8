import { Button } from '@fluentui/react-components';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { activeCell } from '../../hosts/excel/window.ts';
import { fullAddress, localAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import type { Cell } from '../../tables/cells.ts';
import type { ExplainedCell, ExplainedStep, Explanation } from '../../workbook/store/types.ts';
import { formatCell } from '../format.ts';
import { Jump } from '../parts/Jump.tsx';
import { Note } from '../parts/Note.tsx';
import { Page } from '../parts/Page.tsx';
import { usePane } from '../state/context.ts';

/** Enough figures to check the working on a calculator. */
const shown = (value: Cell): string =>
  typeof value === 'number' ? String(Number(value.toPrecision(8))) : formatCell(value);

function Label({ label, area }: ExplainedCell): ReactElement {
  return area ? <Jump to={area}>{label}</Jump> : <>{label}</>;
}

function Step(step: ExplainedStep): ReactElement {
  return (
    <li>
      <h3>
        <Label {...step} />
      </h3>
      <p className="hint">= {step.formula}</p>
      {step.working !== step.formula && Number.isNaN(Number(step.working)) && <code>= {step.working}</code>}
      <p>
        = <strong>{shown(step.value)}</strong>
      </p>
    </li>
  );
}

function Explained({ cell, explanation }: { cell: Area; explanation: Explanation }): ReactElement {
  const { label, value, note, steps, inputs } = explanation;
  return (
    <>
      <section className="card" aria-label="The cell" aria-live="polite">
        <p className="hint">
          <Jump to={cell}>
            {cell.sheet}!{localAddress(cell)}
          </Jump>
        </p>
        <h2>{label}</h2>
        <p className="value">{shown(value)}</p>
      </section>
      {note && <Note intent="info">{note}</Note>}
      {steps.length > 0 && (
        <section className="stack tight" aria-label="Working">
          <h2>Working</h2>
          <ol className="working">
            {steps.map((step, index) => (
              <Step key={index} {...step} />
            ))}
          </ol>
          <p className="hint">
            To keep this working on a sheet, enter <code>=LTC.EXPLAINCELL({fullAddress(cell)})</code>
          </p>
        </section>
      )}
      {inputs.length > 0 && (
        <section aria-label="Inputs">
          <h2>It rests on</h2>
          <dl className="figures">
            {inputs.map((input, index) => (
              <div key={index}>
                <dt>
                  <Label {...input} />
                </dt>
                <dd>{shown(input.value)}</dd>
              </div>
            ))}
          </dl>
        </section>
      )}
    </>
  );
}

export default function ExplainView(): ReactElement {
  const { store, busy } = usePane();
  const [found, setFound] = useState<{ cell: Area; explanation: Explanation }>();
  const explain = (): void =>
    void store.perform('Tracing the cell', async (task) => {
      const cell = await activeCell();
      setFound({ cell, explanation: await task.work((jobs) => jobs.explain(cell)) });
      return undefined;
    });
  const actions = (
    <Button appearance="primary" disabledFocusable={busy} onClick={explain}>
      Explain this cell
    </Button>
  );
  return (
    <Page
      heading="Explain"
      lead="Select any cell of a result to see its formula with the numbers put in, step by step."
      actions={actions}
    >
      {found ? (
        <Explained {...found} />
      ) : (
        <Note intent="info">
          Try a probability on a Transitions sheet. Each input is a link to its cell, which you can explain in
          turn.
        </Note>
      )}
    </Page>
  );
}
