import { Button, SearchBox } from '@fluentui/react-components';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { signature } from '../../functions/call.ts';
import { functionGroups } from '../../functions/catalogue.ts';
import { NAMESPACE } from '../../functions/definition.ts';
import type { Argument, WorksheetFunction } from '../../functions/definition.ts';
import { activeCell } from '../../hosts/excel/window.ts';
import { counted } from '../../tables/wording.ts';
import { Fold } from '../parts/Fold.tsx';
import { Page } from '../parts/Page.tsx';
import { usePane } from '../state/context.ts';
import { planExampleAt, planExampleSheet } from './function-example.ts';

function matches({ name, help, result, args }: WorksheetFunction, group: string, query: string): boolean {
  const text = [`${NAMESPACE}.${name}`, group, help, result, ...args.map((arg) => arg.name)]
    .join(' ')
    .toLowerCase();
  const stems = (query.toLowerCase().match(/[\w.]+/g) ?? []).map((word) =>
    word.replace(/^(.{4,}?)(ing|ies|y|s)$/, '$1'),
  );
  return stems.every((stem) => text.includes(stem));
}

function ArgumentHelp({ name, help, optional, options = {} }: Argument): ReactElement {
  const labels = Object.entries(options);
  return (
    <div>
      <dt>
        <code>{name}</code> {optional && <span className="hint">optional</span>}
      </dt>
      <dd>
        {help}
        {labels.length > 0 && (
          <Fold title={`Labels of ${name}`}>
            <ul className="bullets">
              {labels.map(([label, spec]) => (
                <li key={label}>
                  <code>{label}</code> {spec.help}
                  {spec.type === 'choice' && ` One of: ${spec.choices.join(', ')}.`}
                  {spec.default !== undefined && ` Default: ${spec.default}.`}
                </li>
              ))}
            </ul>
          </Fold>
        )}
      </dd>
    </div>
  );
}

function FunctionEntry({ definition }: { definition: WorksheetFunction }): ReactElement {
  const { store, busy } = usePane();
  const { host } = store;
  const insert = (where: 'here' | 'sheet'): void =>
    void store.perform('Inserting the formula', async (task) => {
      const plan =
        where === 'here'
          ? planExampleAt(host, definition, await activeCell())
          : planExampleSheet(host, definition);
      await task.write(await plan);
      return 'Inserted, with made-up inputs in blue to its right. Change them, or point the formula at your own.';
    });
  const title = (
    <>
      <strong>{definition.name}</strong> <span className="hint">{definition.help}</span>
    </>
  );
  return (
    <Fold title={title}>
      <code className="formula">
        ={NAMESPACE}.{signature(definition)}
      </code>
      <div className="row">
        <Button appearance="primary" size="small" disabledFocusable={busy} onClick={() => insert('here')}>
          Insert at selection
        </Button>
        <Button size="small" disabledFocusable={busy} onClick={() => insert('sheet')}>
          On a new sheet
        </Button>
      </div>
      <dl className="arguments">
        {definition.args.map((arg) => (
          <ArgumentHelp key={arg.name} {...arg} />
        ))}
        <div>
          <dt>Result</dt>
          <dd>{definition.result}</dd>
        </div>
      </dl>
    </Fold>
  );
}

export default function FunctionsView(): ReactElement {
  const [query, setQuery] = useState('');
  const groups = functionGroups
    .map(({ title, functions }) => ({
      title,
      found: functions.filter((entry) => matches(entry, title, query)),
    }))
    .filter(({ found }) => found.length > 0);
  const count = groups.reduce((sum, { found }) => sum + found.length, 0);
  return (
    <Page
      heading="Functions"
      lead={`Type =${NAMESPACE}. in any cell, or insert a working example from here.`}
    >
      <div className="stack tight">
        <SearchBox
          aria-label="Search the functions"
          placeholder="Search, such as premium"
          value={query}
          onChange={(_, { value }) => setQuery(value)}
        />
        <p className="hint" aria-live="polite">
          {count === 0 ? 'No function matches. Try fewer words.' : counted(count, 'function')}
        </p>
      </div>
      {groups.map(({ title, found }) => (
        <section key={title} className="entries">
          <h2>{title}</h2>
          {found.map((definition) => (
            <FunctionEntry key={definition.name} definition={definition} />
          ))}
        </section>
      ))}
    </Page>
  );
}
