import { type ReactNode, useEffect, useState } from 'react';
import { api, errorOf } from '../api/client.ts';
import { useAction } from '../api/hooks.ts';
import { enter, signOut } from '../api/session.ts';
import { navigate } from '../lib/router.ts';
import { Button, Form, Input, Loading, Notice, Text, type Values } from '../ui/index.ts';
import { Brand } from './brand.tsx';
import { NewPassword, newPasswordOf } from './password-dialog.tsx';

interface EntranceProps {
  readonly title: string;
  readonly description?: string;
  readonly children: ReactNode;
}

export function Entrance({ title, description, children }: EntranceProps) {
  useEffect(() => {
    document.title = `${title} · Wardline`;
  }, [title]);
  return (
    <main className="entrance">
      <Brand />
      <div className="card stack">
        <header>
          <h1>{title}</h1>
          {description && <p className="muted">{description}</p>}
        </header>
        {children}
      </div>
    </main>
  );
}

const submitButton = (label: string) => (busy: boolean) => (
  <Button type="submit" variant="primary" busy={busy}>
    {label}
  </Button>
);

/** In place of the entry in the history, which holds a link's token. */
const goHome = (): void => navigate('#/', { replace: true });

interface SignInProps {
  readonly notice?: string;
  onDone?(): void;
}

/** It stands in for whatever page was asked for, so a shared address survives it. */
export function SignIn({ notice, onDone }: SignInProps) {
  const [byToken, setByToken] = useState(false);
  async function signIn(values: Values): Promise<void> {
    const body = byToken ? { token: values('token') } : { name: values('name'), password: values('password') };
    enter(await api('POST /session', { body }));
    onDone?.();
  }
  return (
    <Entrance title="Sign in">
      {notice && (
        <Notice tone="warning">
          <Text>{notice}</Text>
        </Notice>
      )}
      <Form key={String(byToken)} onSubmit={signIn} changes={false} footer={submitButton('Sign in')}>
        {byToken ? (
          <Input label="API token" name="token" type="password" required autoFocus />
        ) : (
          <>
            <Input label="Name" name="name" autoComplete="username" autoCapitalize="none" required autoFocus />
            <Input label="Password" name="password" type="password" autoComplete="current-password" required />
          </>
        )}
      </Form>
      <button type="button" className="link" onClick={() => setByToken(!byToken)}>
        {byToken ? 'Use a name and password' : 'Use an API token'}
      </button>
    </Entrance>
  );
}

export function SignInByLink({ token, isSignedIn }: { readonly token: string | null; readonly isSignedIn: boolean }) {
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    if (!token) return goHome();
    api('POST /session', { body: { token } }).then(
      (principal) => {
        enter(principal);
        goHome();
      },
      (thrown) => setProblem(errorOf(thrown).message),
    );
  }, [token]);
  if (!problem) return <Loading />;
  if (!isSignedIn) return <SignIn notice={`The link did not sign you in. ${problem}`} onDone={goHome} />;
  return (
    <Entrance title="This link no longer works" description="A link works once. You are still signed in as before.">
      <Button variant="primary" onClick={goHome}>
        Go to the overview
      </Button>
    </Entrance>
  );
}

export function SetUp({ token }: { readonly token: string }) {
  async function setUp(values: Values): Promise<void> {
    enter(await api('POST /setup', { body: { token, name: values('name'), password: newPasswordOf(values) } }));
    goHome();
  }
  return (
    <Entrance title="Set up Wardline" description="Make the first admin. You can add the others afterwards.">
      <Form onSubmit={setUp} changes={false} footer={submitButton('Create the admin')}>
        <Input label="Name" name="name" autoComplete="username" autoCapitalize="none" required autoFocus />
        <NewPassword label="Password" />
      </Form>
      <button type="button" className="link" onClick={goHome}>
        Sign in instead
      </button>
    </Entrance>
  );
}

export function ServiceOnly() {
  const { run, busy } = useAction(signOut, { changes: false });
  return (
    <Entrance
      title="This role has no console"
      description="A service can report and check through the API, and read nothing here."
    >
      <Button busy={busy} onClick={() => run()}>
        Sign out
      </Button>
    </Entrance>
  );
}
