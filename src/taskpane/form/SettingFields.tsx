import { Checkbox, Field, Input, Select } from '@fluentui/react-components';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Cell } from '../../tables/cells.ts';
import { labelKey } from '../../tables/options.ts';
import type { OptionSpec } from '../../tables/options.ts';
import { capitalised } from '../../tables/wording.ts';
import { Options } from '../parts/Options.tsx';
import { usePane } from '../state/context.ts';
import type { Form } from '../state/drafts.ts';
import { messageOf } from '../state/messages.ts';
import { settingValue } from '../state/settings.ts';

interface SettingProps<Spec = OptionSpec> {
  label: string;
  spec: Spec;
  value: Cell;
  onChange(value: Cell): void;
}

/** A closed list cuts off a caption longer than this in a narrow pane. */
const LONGEST_LISTED = 36;

function ChoiceField({
  label,
  spec,
  value,
  onChange,
}: SettingProps<OptionSpec & { type: 'choice' }>): ReactElement {
  const given = String(value ?? spec.default ?? '');
  const chosen = spec.choices.find((choice) => labelKey(choice) === labelKey(given)) ?? given;
  const options = spec.choices.map((choice) => ({
    value: choice,
    title: spec.captions?.[choice] ?? capitalised(choice),
  }));
  if (spec.default === undefined) options.unshift({ value: '', title: 'Automatic' });
  if (!options.some((option) => option.value === chosen)) options.push({ value: chosen, title: chosen });
  const change = (next: string): void => onChange(next || null);
  if (options.some(({ title }) => title.length > LONGEST_LISTED)) {
    return (
      <Options
        label={capitalised(label)}
        hint={spec.help}
        value={chosen}
        options={options}
        onChange={change}
      />
    );
  }
  return (
    <Field label={{ children: capitalised(label), weight: 'semibold' }} hint={spec.help}>
      <Select value={chosen} onChange={(_, data) => change(data.value)}>
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.title}
          </option>
        ))}
      </Select>
    </Field>
  );
}

function FlagField({ label, spec, value, onChange }: SettingProps): ReactElement {
  // With no default, leaving it alone means something other than yes or no.
  if (spec.default === undefined) {
    const choice = { ...spec, type: 'choice', choices: ['yes', 'no'], default: undefined } as const;
    const word = typeof value === 'boolean' ? choice.choices[value ? 0 : 1] : value;
    return <ChoiceField label={label} spec={choice} value={word} onChange={onChange} />;
  }
  return (
    <Field hint={spec.help}>
      <Checkbox
        className="flag"
        label={capitalised(label)}
        checked={/^(true|yes|1)$/i.test(String(value ?? spec.default))}
        onChange={(_, { checked }) => onChange(checked === true)}
      />
    </Field>
  );
}

function faultIn({ label, spec, value }: SettingProps): string | undefined {
  try {
    settingValue(label, spec, value);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function TypedField(props: SettingProps): ReactElement {
  const { label, spec, value, onChange } = props;
  const [typing, setTyping] = useState(false);
  return (
    <Field
      label={{ children: capitalised(label), weight: 'semibold' }}
      hint={spec.help}
      validationMessage={typing ? undefined : faultIn(props)}
    >
      <Input
        value={String(value ?? '')}
        placeholder={spec.default === undefined ? undefined : String(spec.default)}
        onChange={(_, data) => {
          setTyping(true);
          onChange(data.value);
        }}
        onBlur={() => setTyping(false)}
      />
    </Field>
  );
}

export function SettingFields({ form, expert }: { form: Form; expert: boolean }): ReactElement[] {
  const { store } = usePane();
  const { kind } = form;
  return Object.entries(kind.settings)
    .filter(([, spec]) => (spec.expert ?? false) === expert)
    .map(([label, spec]) => {
      const key = `${kind.kind} ${label}`;
      const props = {
        label,
        value: form.settings[label] ?? null,
        onChange: (value: Cell) =>
          store.edit(kind.step, ({ settings }) => ({ settings: { ...settings, [label]: value } })),
      };
      if (spec.type === 'choice') return <ChoiceField key={key} spec={spec} {...props} />;
      return spec.type === 'flag' ? (
        <FlagField key={key} spec={spec} {...props} />
      ) : (
        <TypedField key={key} spec={spec} {...props} />
      );
    });
}
