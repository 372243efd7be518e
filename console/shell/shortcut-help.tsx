import { shortcutGroups, singleKeys } from '../lib/shortcuts.ts';
import { useStore } from '../lib/store.ts';
import { Checkbox, Dialog, Keys } from '../ui/index.ts';

export function ShortcutHelp({ onClose }: { onClose(): void }) {
  const groups = useStore(shortcutGroups).filter(({ list }) => list().length > 0);
  return (
    <Dialog title="Keyboard shortcuts" className="wide" onClose={onClose}>
      <div className="shortcuts">
        {groups.map(({ title, list }) => (
          <section key={title}>
            <h3>{title}</h3>
            <ul>
              {list().map(({ keys, label }) => (
                <li key={keys}>
                  {label} <Keys keys={keys} />
                </li>
              ))}
            </ul>
          </section>
        ))}
      </div>
      <Checkbox
        label="Use shortcuts of single keys"
        checked={useStore(singleKeys)}
        onChange={({ target }) => singleKeys.set(target.checked)}
      />
    </Dialog>
  );
}
