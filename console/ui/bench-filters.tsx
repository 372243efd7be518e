import { useState } from 'react';
import { hrefWith, navigate, usePlace } from '../lib/router.ts';
import { leaveOnEscape } from './decision-form.tsx';
import { type Choice, Input, Select } from './form.tsx';

interface FilterProps {
  /** Its name in the address. */
  readonly name: string;
  readonly label: string;
}

/** The item that was open may not pass the new filter, so the address keeps only the page and its view. */
function narrow(name: string, value: string): void {
  navigate(hrefWith({ [name]: value }).replace(/^(#\/[^/?]*\/[^/?]*)\/[^?]*/, '$1'), { replace: true });
}

/** The value of a filter in the address, if it is one of the choices. */
export function chosenIn<Value extends string>(
  search: URLSearchParams,
  name: string,
  options: readonly Choice<Value | ''>[],
): Value | undefined {
  return options.find(([value]) => value === search.get(name))?.[0] || undefined;
}

/** The choice whose value is empty is the default. */
export function BenchChoice({ name, label, options }: FilterProps & { readonly options: readonly Choice[] }) {
  const value = chosenIn(usePlace().search, name, options) ?? '';
  return (
    <Select
      hideLabel
      {...{ label, options, value }}
      onKeyDown={leaveOnEscape}
      onChange={({ target }) => narrow(name, target.value)}
    />
  );
}

/** It applies on Enter or on leaving the field, since half of a name matches nothing. */
export function BenchSearch({ name, label }: FilterProps) {
  const applied = usePlace().search.get(name) ?? '';
  const [typed, setTyped] = useState<string>();
  function apply(value: string): void {
    setTyped(undefined);
    if (value.trim() !== applied) narrow(name, value.trim());
  }
  return (
    <Input
      hideLabel
      type="search"
      label={label}
      placeholder={label}
      value={typed ?? applied}
      onChange={({ target }) => (target.value ? setTyped(target.value) : apply(''))}
      onBlur={({ target }) => apply(target.value)}
      onKeyDown={(event) => (event.key === 'Enter' ? apply(event.currentTarget.value) : leaveOnEscape(event))}
    />
  );
}
