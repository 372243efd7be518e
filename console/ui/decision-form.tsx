import '../styles/decision.css';
import { type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useShortcuts } from '../lib/shortcuts.ts';
import { Button, Keys } from './button.tsx';
import { Form, type Values } from './form.tsx';

export interface Outcome<Value extends string> {
  readonly value: Value;
  /** A verb. */
  readonly label: string;
  readonly hint: string;
  readonly keys: string;
  readonly danger?: boolean;
}

interface DecisionFormProps<Value extends string> {
  readonly outcomes: readonly Outcome<Value>[];
  /** Whether the outcomes' keys are bound. Default: true. */
  readonly hasKeys?: boolean;
  onDecide(outcome: Value, values: Values): unknown;
  /** The fields for the chosen outcome. */
  readonly children: (outcome: Value) => ReactNode;
}

/** Leaves a field, so that single keys are shortcuts again. */
export function leaveOnEscape({ key, target }: { readonly key: string; readonly target: EventTarget }): void {
  if (key === 'Escape' && target instanceof HTMLElement) target.blur();
}

/** A key chooses the outcome and moves to its first field, where Enter decides. No single key decides anything. */
export function DecisionForm<Value extends string>(props: DecisionFormProps<Value>) {
  const { outcomes, hasKeys = true, onDecide, children } = props;
  const [value, setValue] = useState<Value>();
  const fields = useRef<HTMLDivElement>(null);
  const chosen = outcomes.find((each) => each.value === value);

  function choose(outcome: Value): void {
    // The field must be there before the next key arrives.
    flushSync(() => setValue(outcome));
    fields.current?.querySelector('input')?.focus();
  }
  useShortcuts(
    'Decide',
    outcomes.map((each) => hasKeys && { keys: each.keys, label: each.label, run: () => choose(each.value) }),
  );

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the fields inside it.
    <div className="decision" onKeyDown={leaveOnEscape}>
      <Form
        onSubmit={(values) => chosen && onDecide(chosen.value, values)}
        footer={(busy) =>
          chosen && (
            <Button type="submit" variant={chosen.danger ? 'danger' : 'primary'} busy={busy} keys="Enter">
              {chosen.label}
            </Button>
          )
        }
      >
        <fieldset className="outcomes" aria-label="Outcome">
          {outcomes.map((each) => (
            <label key={each.value}>
              <input type="radio" name="outcome" checked={each === chosen} onChange={() => setValue(each.value)} />
              <span className="grow">
                <b>{each.label}</b>
                <small>{each.hint}</small>
              </span>
              <span aria-hidden="true" className="keys-hint">
                <Keys keys={each.keys} />
              </span>
            </label>
          ))}
        </fieldset>
        {chosen && (
          <div className="stack" ref={fields}>
            {children(chosen.value)}
          </div>
        )}
      </Form>
    </div>
  );
}
