import { useRef } from 'react';
import { api, errorOf } from '../../api/client.ts';
import { useMay } from '../../api/session.ts';
import { classes, percent } from '../../lib/format.ts';
import { href, useParam } from '../../lib/router.ts';
import { trackName } from '../../ui/door.tsx';
import {
  Badge,
  Card,
  type Choice,
  Empty,
  Input,
  Notice,
  Segmented,
  Status,
  spelled,
  Text,
  toast,
} from '../../ui/index.ts';
import type { Drafting } from './draft.ts';
import type { Switch } from './types.ts';

type Mode = Switch['mode'];

const MODES: readonly Choice<Mode>[] = [
  ['enforce', 'Enforce'],
  ['monitor', 'Monitor'],
  ['off', 'Off'],
];
/** What belongs to no track comes first, then the three doors. */
const GROUPS = ['', 'http', 'default', 'ai'];
const SHOWN = {
  all: () => true,
  relaxed: ({ effective }: Switch) => effective !== 'enforce',
  overturned: ({ overturns }: Switch) => (overturns?.overturned ?? 0) > 0,
};
/** From this share of its measures, a rule's overturn rate is marked. */
const DOUBTFUL = 0.1;

const keyOf = ({ path }: Switch): string => JSON.stringify(path);

function Overturns({ of: { overturns, kind, name, track } }: { readonly of: Switch }) {
  const mayUndo = useMay('admin') && (kind === 'rule' || kind === 'detector');
  if (!overturns) return <span />;
  const { rate, overturned, measures } = overturns;
  return (
    <span className="switch-rate">
      <Badge tone={rate >= DOUBTFUL ? 'serious' : 'neutral'}>{percent(rate)} overturned</Badge>
      <small>
        {overturned} of {measures}
        {mayUndo && overturned > 0 && <a href={href(['queue', 'undo'], { kind, name, track })}>Undo</a>}
      </small>
    </span>
  );
}

interface RowProps {
  readonly of: Switch;
  readonly inForce: Mode | undefined;
  readonly onChange: ((mode: Mode) => void) | undefined;
}

function Row({ of, inForce = of.mode, onChange }: RowProps) {
  const { name, kind, description, mode, effective, path } = of;
  return (
    <li className={classes('switch', inForce !== mode && 'changed')}>
      <div className="switch-name">
        <div className="row">
          <b>
            <Text mono line>
              {name}
            </Text>
          </b>
          <small>{kind}</small>
          {inForce !== mode && <Badge tone="accent">was {inForce}</Badge>}
          {effective !== mode && <Badge tone="warning">in effect: {effective}</Badge>}
        </div>
        {description && (
          <small>
            <Text>{description}</Text>
          </small>
        )}
      </div>
      <Overturns of={of} />
      {onChange ? (
        <Segmented label={spelled(path.join('.'))} value={mode} options={MODES} onChange={onChange} />
      ) : (
        <Status value={mode} />
      )}
    </li>
  );
}

export function Modes({ current, mayEdit, check, latest, edit }: Drafting) {
  const [query, setQuery] = useParam('q');
  const [shown, setShown] = useParam('show', 'all', ['all', 'relaxed', 'overturned']);
  // Each press edits the text that the one before it left.
  const inTurn = useRef(Promise.resolve());
  const isBroken = check.data?.valid === false;
  const switches = check.data?.valid ? check.data.modes : current.modes;

  function change(of: Switch, mode: Mode): void {
    if (mode === of.mode && !check.stale) return;
    inTurn.current = inTurn.current
      .then(() => api('POST /policy/mode', { body: { text: latest(), path: [...of.path], mode } }))
      .then(({ text }) => edit(text))
      .catch((thrown) => toast(errorOf(thrown).message, { tone: 'danger' }));
  }

  const wanted = query.trim().toLowerCase();
  const found = switches.filter(
    (each) =>
      SHOWN[shown](each) && `${each.name} ${each.kind} ${each.description ?? ''}`.toLowerCase().includes(wanted),
  );
  const tracks = new Set([...GROUPS, ...found.map(({ track }) => track ?? '')]);
  return (
    <>
      <div className="bench-filters">
        <Input
          hideLabel
          type="search"
          label="Find a rule"
          placeholder="Find a rule"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <Segmented
          label="Show"
          value={shown}
          onChange={setShown}
          options={[
            ['all', 'All'],
            ['relaxed', 'Not enforced'],
            ['overturned', 'Overturned'],
          ]}
        />
        {mayEdit && <small>A switch changes your draft. Nothing is live until you apply it.</small>}
      </div>
      {isBroken && (
        <Notice tone="warning">
          These are the modes in force, because the draft has problems.{' '}
          <a href={href(['policy', 'editor'])}>Mend them</a> to use the switches.
        </Notice>
      )}
      {found.length === 0 && (
        <Card>
          <Empty icon="search" title="No detector, rule or control matches">
            Signals that your app reports have no switch here, but they have{' '}
            <a href={href(['queue', 'undo'])}>overturn rates</a>.
          </Empty>
        </Card>
      )}
      {[...tracks].map((track) => {
        const rows = found.filter((each) => (each.track ?? '') === track);
        return (
          rows.length > 0 && (
            <Card key={track} flush title={track ? trackName(track) : 'General'}>
              <ul>
                {rows.map((each) => (
                  <Row
                    key={keyOf(each)}
                    of={each}
                    inForce={current.modes.find((other) => keyOf(other) === keyOf(each))?.mode}
                    onChange={mayEdit && !isBroken ? (mode) => change(each, mode) : undefined}
                  />
                ))}
              </ul>
            </Card>
          )
        );
      })}
    </>
  );
}
