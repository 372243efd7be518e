import { useEffect } from 'react';
import { loadSession, session } from '../api/session.ts';
import { useStore } from '../lib/store.ts';
import { Failure } from '../ui/index.ts';
import { Toasts } from '../ui/toast.tsx';
import { Boundary } from './boundary.tsx';
import { Frame } from './frame.tsx';

function Screen() {
  const current = useStore(session);
  useEffect(() => void loadSession(), []);
  if (current.status === 'failed') return <Failure error={current.error} retry={loadSession} />;
  return current.status === 'in' && <Frame />;
}

export function App() {
  return (
    <Boundary>
      <Screen />
      <Toasts />
    </Boundary>
  );
}
