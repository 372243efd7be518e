/** Where a path leads when its dot segments are followed. */
export interface Walk {
  /** The names that remain, as a file system would read them. */
  readonly segments: readonly string[];
  /** How many `..` there were. */
  readonly climbs: number;
  /** How many of those went above the start. */
  readonly escapes: number;
  /** Segments of three or more dots, which become `..` when a filter strips `../` once. */
  readonly paddedClimbs: number;
}

// What cuts a name short: a path parameter, a C string's end, a nested URL's query, an NTFS stream.
const NAME_END = /[;\0?#]|::\$/;

/** Follows a path that `reveal` has uncovered. */
export function walk(revealed: string): Walk {
  const written = revealed.split('/');
  const segments: string[] = [];
  let climbs = 0;
  let escapes = 0;
  let paddedClimbs = 0;
  written.forEach((segment, index) => {
    const name = nameOf(segment);
    const bare = withoutTrailingDots(index === written.length - 1 ? name : (segment.split(';', 1)[0] as string));
    if (name === '..') {
      climbs++;
      if (segments.pop() === undefined) escapes++;
    } else if (bare !== '') {
      segments.push(bare);
    } else if (name.length > 2) {
      paddedClimbs++;
    }
  });
  return { segments, climbs, escapes, paddedClimbs };
}

/** Text in which `walk` finds the given run of segments contains one of these, however its slashes were written. */
export function hintsOfSegments(literal: string): string[] {
  const names = literal.split('/');
  const last = names.pop() as string;
  const folder = names.find(Boolean);
  if (folder === undefined || /\.\w/.test(last)) return [last];
  // Alone, `etc` and `proc` are parts of too many words.
  return [`${folder}/`, `${folder}\\`, `${folder};`, './', '.\\', '.;'];
}

export function nameOf(segment: string): string {
  const end = segment.search(NAME_END);
  return (end === -1 ? segment : segment.slice(0, end)).trimEnd();
}

/** Windows opens `web.config.` as `web.config`. */
function withoutTrailingDots(name: string): string {
  let end = name.length;
  while (name[end - 1] === '.') end--;
  return name.slice(0, end);
}
