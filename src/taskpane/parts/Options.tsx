import { Field, Radio, RadioGroup } from '@fluentui/react-components';
import { useId } from 'react';
import type { ReactElement } from 'react';

interface OptionsProps<Value extends string> {
  label: string;
  hint?: string;
  value: Value | '';
  options: { value: Value; title: string; detail?: string }[];
  onChange(value: NoInfer<Value>): void;
}

/** One choice among a few. Only the chosen one's detail is spelt out, to keep a narrow pane short. */
export function Options<Value extends string>(props: OptionsProps<Value>): ReactElement {
  const { label, hint, value, options, onChange } = props;
  const [hintId, detailId] = [useId(), useId()];
  return (
    <Field label={{ children: label, weight: 'semibold' }}>
      {hint && (
        <p className="hint question" id={hintId}>
          {hint}
        </p>
      )}
      <RadioGroup
        className="options"
        aria-describedby={hint && hintId}
        value={value}
        onChange={(_, data) => onChange(data.value as Value)}
      >
        {options.map((option) => {
          const detail = option.value === value ? option.detail : undefined;
          return (
            <div key={option.value} data-chosen={option.value === value}>
              <Radio value={option.value} label={option.title} aria-describedby={detail && detailId} />
              {detail && (
                <p className="hint" id={detailId}>
                  {detail}
                </p>
              )}
            </div>
          );
        })}
      </RadioGroup>
    </Field>
  );
}
