import { useEffect } from 'react';
import { loadSession, SignedIn, session } from '../api/session.ts';
import { usePlace } from '../lib/router.ts';
import { useStore } from '../lib/store.ts';
import { Failure, Loading } from '../ui/index.ts';
import { Toasts } from '../ui/toast.tsx';
import { Boundary } from './boundary.tsx';
import { Frame } from './frame.tsx';
import { Entrance, ServiceOnly, SetUp, SignIn, SignInByLink } from './sign-in.tsx';

function Screen() {
  const current = useStore(session);
  const { segments, search } = usePlace();
  const token = search.get('token');
  useEffect(() => void loadSession(), []);

  if (current.status === 'unknown') return <Loading />;
  if (current.status === 'failed')
    return (
      <Entrance title="The console cannot reach its server">
        <Failure error={current.error} retry={loadSession} />
      </Entrance>
    );
  if (segments[0] === 'setup' && token) return <SetUp token={token} />;
  if (segments[0] === 'sign-in') return <SignInByLink key={token} token={token} isSignedIn={current.status === 'in'} />;
  if (current.status === 'out')
    return <SignIn notice={current.hasEnded && 'Your session has ended. Sign in to go on.'} />;
  if (current.principal.role === 'service') return <ServiceOnly />;
  return (
    <SignedIn value={current.principal}>
      <Frame />
    </SignedIn>
  );
}

export function App() {
  return (
    <Boundary>
      <Screen />
      <Toasts />
    </Boundary>
  );
}
