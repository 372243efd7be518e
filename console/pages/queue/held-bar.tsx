import { words } from '../../lib/format.ts';
import { href, navigate, usePlace } from '../../lib/router.ts';
import { useShortcuts } from '../../lib/shortcuts.ts';
import { useStore } from '../../lib/store.ts';
import { Button, Text, toast } from '../../ui/index.ts';
import { HELD_MS, held, sendHeld, takeBack } from './held-decision.ts';

export function HeldBar() {
  const decision = useStore(held);
  const { segments, search } = usePlace();
  function undo(): void {
    const id = takeBack();
    if (!id) return void toast('No decision is waiting. Reopen its case under Decided.', { tone: 'danger' });
    navigate(href(['queue', 'cases', id], segments[1] === 'cases' ? Object.fromEntries(search) : {}));
    toast('Taken back. Nothing was recorded.');
  }
  useShortcuts('Review queue', [{ keys: 'z', label: 'Take back the decision just made', run: undo }]);
  return (
    <div className="held" role="status">
      {decision && (
        <div key={decision.about.id}>
          <b>{words(decision.terms.outcome)}</b>
          <span className="grow">
            <Text mono line>
              {decision.about.subject}
            </Text>
          </span>
          <Button small icon="undo" keys="z" onClick={undo}>
            Take back
          </Button>
          <Button small variant="ghost" onClick={sendHeld}>
            Record now
          </Button>
          <span className="held-time" style={{ animationDuration: `${HELD_MS}ms` }} />
        </div>
      )}
    </div>
  );
}
