import { Icon, type IconName } from './icon.tsx';

export const DOORS = {
  http: { name: 'Requests', icon: 'globe' },
  accounts: { name: 'Accounts', icon: 'user' },
  ai: { name: 'AI', icon: 'spark' },
} as const satisfies Record<string, { name: string; icon: IconName }>;

const doorOf = (track: string) => DOORS[track === 'http' || track === 'ai' ? track : 'accounts'];

/** A built-in track goes by its door's name, and any other by its own. */
export const trackName = (track: string): string =>
  ['http', 'ai', 'default'].includes(track) ? doorOf(track).name : track;

export function Track({ name, iconOnly }: { readonly name: string; readonly iconOnly?: boolean }) {
  return (
    <span className="track" title={`The ${name} track`}>
      <Icon name={doorOf(name).icon} />
      <span className={iconOnly ? 'unseen' : undefined}>{trackName(name)}</span>
    </span>
  );
}
