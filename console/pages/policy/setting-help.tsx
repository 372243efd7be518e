import { useQuery } from '../../api/hooks.ts';
import { Card, Loaded, Text } from '../../ui/index.ts';

interface Schema {
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema;
  readonly anyOf?: readonly Schema[];
}

const formsOf = (schema: Schema): Schema[] => [
  schema,
  ...(schema.anyOf ?? (schema.items ? [schema.items] : [])).flatMap(formsOf),
];

const settingsIn = (schema: Schema): Map<string, Schema> =>
  new Map(formsOf(schema).flatMap(({ properties = {} }) => Object.entries(properties)));

const inside = (schema: Schema, key: string): Schema | undefined =>
  settingsIn(schema).get(key) ??
  formsOf(schema)
    .map(({ additionalProperties }) => additionalProperties)
    .find((each) => typeof each === 'object');

/** The schemas along a path, as far as it is known. */
function trailOf(root: Schema, path: readonly string[]): Schema[] {
  const [key, ...rest] = path;
  const next = key === undefined ? undefined : inside(root, key);
  return next ? [root, ...trailOf(next, rest)] : [root];
}

function Settings({ root, path }: { readonly root: Schema; readonly path: readonly string[] }) {
  const trail = trailOf(root, path);
  const depth = trail.findLastIndex((each) => settingsIn(each).size > 0);
  const settings = [...settingsIn(trail[depth] ?? root)].filter(([name]) => name !== '$schema');
  const isHere = (name: string): boolean => name === path[depth];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
    <section className="settings" aria-label="Settings" tabIndex={0}>
      <small>
        <Text mono>{depth > 0 ? path.slice(0, depth).join('.') : 'At the top level'}</Text>
      </small>
      <dl>
        {settings
          .toSorted(([a], [b]) => Number(isHere(b)) - Number(isHere(a)))
          .map(([name, { description, enum: choices }]) => (
            <div key={name} className={isHere(name) ? 'here' : undefined}>
              <dt className="mono">
                <b>{name}</b> <span className="muted">{choices?.join(' | ')}</span>
              </dt>
              <dd>
                <small>{description}</small>
              </dd>
            </div>
          ))}
      </dl>
    </section>
  );
}

/** What may be written where the caret is, from the policy's own schema. */
export function SettingHelp({ path }: { readonly path: readonly string[] }) {
  return (
    <Card flush title="What goes here">
      <Loaded from={useQuery('GET /policy/schema')}>
        {(schema) => <Settings root={schema as Schema} path={path} />}
      </Loaded>
    </Card>
  );
}
