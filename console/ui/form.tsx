import { type ComponentProps, createContext, type ReactNode, use, useId } from 'react';
import type { ApiError } from '../api/client.ts';
import { useAction } from '../api/hooks.ts';
import { Icon, type IconName } from './icon.tsx';
import { Notice } from './states.tsx';
import { Text } from './text.tsx';

/** A form's values by name. A box that is not ticked gives the empty string. */
export type Values = (name: string) => string;

const FormError = createContext<ApiError | undefined>(undefined);

interface FormProps {
  /** What it throws is shown in the form, and marks the field that it names. */
  onSubmit(values: Values): unknown;
  /** Whether what is on screen loads again afterwards. Default: true. */
  readonly changes?: boolean;
  readonly footer: (busy: boolean) => ReactNode;
  readonly children?: ReactNode;
}

export function Form({ onSubmit, changes, footer, children }: FormProps) {
  const { run, busy, error } = useAction(onSubmit, { inline: true, changes });
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        void run((name) => String(data.get(name) ?? ''));
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
        event.preventDefault();
        event.currentTarget.requestSubmit();
      }}
    >
      <FormError value={error}>{children}</FormError>
      {error && (
        <Notice tone="danger">
          <Text>{error.message}</Text>
        </Notice>
      )}
      {footer(busy)}
    </form>
  );
}

interface Labelled {
  readonly label: string;
  readonly hint?: ReactNode;
  /** For a filter, whose place says what it is. */
  readonly hideLabel?: boolean;
}

interface FieldProps extends Labelled {
  readonly name: string | undefined;
  readonly children: (wiring: Pick<ComponentProps<'input'>, 'id' | 'aria-describedby' | 'aria-invalid'>) => ReactNode;
}

function Field({ label, hint, hideLabel, name, children }: FieldProps) {
  const id = useId();
  const isAtFault = use(FormError)?.field === (name ?? null);
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'unseen' : undefined}>
        {label}
      </label>
      {children({ id, 'aria-describedby': hint ? `${id}-hint` : undefined, 'aria-invalid': isAtFault || undefined })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Input({ label, hint, hideLabel, ...rest }: Labelled & ComponentProps<'input'>) {
  return (
    <Field {...{ label, hint, hideLabel }} name={rest.name}>
      {(wiring) => <input autoComplete="off" {...wiring} {...rest} />}
    </Field>
  );
}

export function TextArea({ label, hint, hideLabel, ...rest }: Labelled & ComponentProps<'textarea'>) {
  return (
    <Field {...{ label, hint, hideLabel }} name={rest.name}>
      {(wiring) => <textarea rows={3} {...wiring} {...rest} />}
    </Field>
  );
}

export type Choice<Value extends string = string> = readonly [value: Value, label: string, icon?: IconName];

type SelectProps = Labelled & ComponentProps<'select'> & { readonly options: readonly Choice[] };

export function Select({ label, hint, hideLabel, options, ...rest }: SelectProps) {
  return (
    <Field {...{ label, hint, hideLabel }} name={rest.name}>
      {(wiring) => (
        <span className="select">
          <select {...wiring} {...rest}>
            {options.map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </select>
          <Icon name="down" />
        </span>
      )}
    </Field>
  );
}

export function Checkbox({ label, hint, hideLabel, ...rest }: Labelled & ComponentProps<'input'>) {
  return (
    <label className="checkbox">
      <input type="checkbox" {...rest} />
      <span className={hideLabel ? 'unseen' : undefined}>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

interface SegmentedProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  /** One with an icon shows only that. */
  readonly options: readonly Choice<Value>[];
  readonly disabled?: boolean;
  onChange(value: Value): void;
}

/** One of a few, all in view. */
export function Segmented<Value extends string>({ label, value, options, disabled, onChange }: SegmentedProps<Value>) {
  return (
    <fieldset className="segmented" aria-label={label} disabled={disabled}>
      {options.map(([each, text, icon]) => (
        <button
          key={each}
          type="button"
          aria-pressed={each === value}
          aria-label={icon && text}
          title={icon && text}
          onClick={() => onChange(each)}
        >
          {icon ? <Icon name={icon} /> : text}
        </button>
      ))}
    </fieldset>
  );
}
