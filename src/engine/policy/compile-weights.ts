import type { Track } from '../../core/track.ts';
import type { Mistakes } from './mistakes.ts';
import type { TrackSettings } from './settings.ts';

type Sections = ReadonlyMap<string, TrackSettings>;

const includedBy = (sections: Sections, name: string): [origin: string, share: number][] =>
  Object.entries(sections.get(name)?.includes ?? {}).filter(([, share]) => share > 0);

function wayTo(goal: string, from: string, sections: Sections, seen = new Set<string>()): string[] | undefined {
  if (from === goal) return [goal];
  if (seen.size === seen.add(from).size) return undefined;
  for (const [next] of includedBy(sections, from)) {
    const rest = wayTo(goal, next, sections, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export function checkIncludes(sections: Sections, tracks: readonly string[], mistakes: Mistakes): void {
  for (const name of sections.keys()) {
    for (const [origin] of includedBy(sections, name)) {
      const at = mistakes.at('tracks', name, 'includes', origin);
      const circle = at.expectOneOf(origin, tracks, 'a track') && wayTo(name, origin, sections);
      if (circle) at.add(`makes a circle: ${[name, ...circle].join(' includes ')}. Points may go one way only.`);
    }
  }
}

/** The policy names what a track includes; the engine needs to know where a track's points go. */
export function weightsOf(origin: string, sections: Sections): Track['weighsOn'] {
  return [...sections.keys()].flatMap((name) =>
    includedBy(sections, name).flatMap(([included, share]) => (included === origin ? [[name, share] as const] : [])),
  );
}
