import { api } from '../../api/client.ts';
import { usePaged, useQuery } from '../../api/hooks.ts';
import type { Answer, Item } from '../../api/types.ts';
import { href, navigate, useParam } from '../../lib/router.ts';
import {
  Badge,
  Button,
  Card,
  Code,
  Facts,
  Form,
  Input,
  Loaded,
  Segmented,
  Text,
  Time,
  toast,
  type Values,
} from '../../ui/index.ts';
import { BenchItem, BenchRow, Workbench } from '../../ui/workbench.tsx';
import { Backtest, Outlook, useBacktest } from './backtest.tsx';
import { Diff, DiffSize } from './diff.tsx';
import type { Drafting } from './draft.ts';
import type { Current } from './types.ts';

type Version = Item<'GET /policy/versions'>;
type Saved = Answer<'GET /policy/versions/{version}'>;

/** The history leaves it out, but one can go back to it. */
const DEFAULTS: Version = {
  version: 0,
  at: null,
  actor: null,
  note: null,
  source: 'edit',
  file: null,
  restores: null,
  changed: [],
};

const VIEWS = [
  ['changes', 'What it changed'],
  ['text', 'Whole text'],
] as const;

function Marks({ of: { version, restores, source }, current }: { readonly of: Version; readonly current: Current }) {
  return (
    <>
      {version === current.version && <Badge tone="good">In force</Badge>}
      {restores !== null && <Badge icon="undo">Restores {restores}</Badge>}
      {source !== 'edit' && <Badge>From {source === 'file' ? 'a file' : 'code'}</Badge>}
    </>
  );
}

function Changes({ of: { version, text } }: { readonly of: Saved }) {
  const earlier = useQuery('GET /policy/versions/{version}', { params: { version: version - 1 } });
  return <Loaded from={earlier}>{(before) => <Diff before={before.text} after={text} />}</Loaded>;
}

function Rollback({ of: { version, text }, current }: { readonly of: Saved; readonly current: Current }) {
  const backtest = useBacktest(text, current.version, true);
  const texts = { before: current.text, after: text };
  async function rollBack(values: Values): Promise<void> {
    const body = { base: current.version, note: values('note').trim() || undefined };
    const saved = await api('POST /policy/versions/{version}/rollback', { params: { version }, body });
    toast(`Version ${saved.version} is in force, with the text of version ${version}.`);
    navigate(href(['policy', 'history', saved.version]));
  }
  return (
    <>
      <Card flush title={`Changes to version ${current.version}`} actions={<DiffSize {...texts} />}>
        <Diff {...texts} />
      </Card>
      <Card>
        <Form
          onSubmit={rollBack}
          footer={(busy) => (
            <div className="row">
              <Button type="submit" variant="primary" busy={busy}>
                Roll back to version {version}
              </Button>
              <a className="button ghost" href={href(['policy', 'history', version])}>
                Cancel
              </a>
            </div>
          )}
        >
          {backtest.data && <Outlook of={backtest.data} />}
          <Input name="note" label="Note" placeholder="Why, for the history" maxLength={1000} />
        </Form>
      </Card>
      <Backtest from={backtest} />
    </>
  );
}

function VersionView({ of, current, mayEdit }: { readonly of: Saved } & Pick<Drafting, 'current' | 'mayEdit'>) {
  const [view, setView] = useParam('view', 'changes', ['changes', 'text', 'rollback']);
  const { version, at, actor, note, file, changed, text } = of;
  const mayRestore = mayEdit && version < current.version;
  const isRollback = mayRestore && view === 'rollback';
  const isDiff = version > 0 && view !== 'text';
  return (
    <BenchItem
      title={
        <>
          Version {version} <Marks {...{ of, current }} />
        </>
      }
      description={at === null ? 'The defaults' : <Time at={at} exact />}
      actions={
        mayRestore &&
        !isRollback && (
          <Button icon="undo" onClick={() => setView('rollback')}>
            Roll back to this
          </Button>
        )
      }
    >
      {isRollback ? (
        <Rollback {...{ of, current }} />
      ) : (
        <>
          {at !== null && (
            <Card>
              <Facts
                of={{
                  By: actor && <Text>{actor}</Text>,
                  Note: note && <Text>{note}</Text>,
                  File: file && <Text mono>{file}</Text>,
                  Settings:
                    changed.length > 0 ? (
                      <Text mono limit={300}>
                        {changed.join('\n')}
                      </Text>
                    ) : (
                      'None changed'
                    ),
                }}
              />
            </Card>
          )}
          <Card
            flush={isDiff}
            title="Text"
            actions={
              version > 0 && (
                <Segmented label="Show" value={isDiff ? 'changes' : 'text'} options={VIEWS} onChange={setView} />
              )
            }
          >
            {isDiff ? <Changes of={of} /> : <Code value={text} limit={20_000} />}
          </Card>
        </>
      )}
    </BenchItem>
  );
}

function Opened({ id, ...drafting }: Drafting & { readonly id: string }) {
  const saved = useQuery('GET /policy/versions/{version}', { params: { version: Number(id) } });
  return <Loaded from={saved}>{(of) => <VersionView of={of} {...drafting} />}</Loaded>;
}

export function History({ id, ...drafting }: Drafting & { readonly id: string | undefined }) {
  const versions = usePaged('GET /policy/versions', {}, { every: 15_000 });
  return (
    <Workbench
      noun="version"
      from={{ ...versions, data: versions.data && !versions.more ? [...versions.data, DEFAULTS] : versions.data }}
      current={id}
      idOf={({ version }) => String(version)}
      hrefOf={(to) => href(['policy', 'history', ...(to ? [to] : [])])}
      row={(each) => (
        <BenchRow
          title={`Version ${each.version}`}
          aside={each.at !== null && <Time at={each.at} />}
          summary={<Text line>{each.at === null ? 'The defaults' : (each.note ?? each.changed.join(', '))}</Text>}
        >
          <Marks of={each} current={drafting.current} />
          {each.actor && <Text line>{`by ${each.actor}`}</Text>}
        </BenchRow>
      )}
    >
      {id && <Opened id={id} {...drafting} />}
    </Workbench>
  );
}
