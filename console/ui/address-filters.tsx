import { useEffect, useEffectEvent, useState } from 'react';
import { useParam } from '../lib/router.ts';
import { type Choice, Input, Select } from './form.tsx';

interface TextFilterProps {
  /** In the address. */
  readonly name: string;
  readonly label: string;
  readonly placeholder?: string;
}

/** Writes to the address once the typing pauses. */
export function TextFilter({ name, label, placeholder = label }: TextFilterProps) {
  const [value, setValue] = useParam(name);
  const [draft, setDraft] = useState<string>();
  const apply = useEffectEvent((text: string) => {
    setValue(text);
    setDraft(undefined);
  });
  useEffect(() => {
    if (draft === undefined) return;
    const timer = setTimeout(() => apply(draft), 250);
    return () => clearTimeout(timer);
  }, [draft]);
  return (
    <Input
      {...{ label, placeholder }}
      hideLabel
      type="search"
      autoCapitalize="none"
      spellCheck={false}
      maxLength={256}
      value={draft ?? value}
      onChange={({ target }) => setDraft(target.value)}
    />
  );
}

/** A choice that lives in the address, and the control for it. The first option, whose value is empty, is none. */
export function useFilter<const Value extends string>(
  name: string,
  label: string,
  options: readonly Choice<Value | ''>[],
) {
  const [given, setValue] = useParam(name);
  const value = options.find(([each]) => each !== '' && each === given)?.[0] as Exclude<Value, ''> | undefined;
  const control = (
    <Select
      hideLabel
      label={label}
      options={options}
      value={value ?? ''}
      onChange={({ target }) => setValue(target.value)}
    />
  );
  return [value, control] as const;
}
