import { words } from '../../text/words.ts';

const TITLE_ROUTES = new Set(
  words(`
    wiki title tag tags tagged topic topics category categories label labels hashtag search find questions
    glossary define definition term terms extension extensions man manual reference dotfiles snippets
  `),
);
const SYNC_ROUTES = new Set(words('dav webdav remote.php public.php seafdav'));
const REPOSITORY_ROUTES = new Set(
  words('blob blame tree raw plain browse branch commit commits contents repository -'),
);

/** Whether the segment at `index` is a title or search term, as in `/wiki/.htaccess` or `/tag/wp-admin`. */
export function isTitle(segments: readonly string[], index: number): boolean {
  return index > 0 && TITLE_ROUTES.has(segments[index - 1] as string);
}

/**
 * Where people's own files begin in the path of a file-sync service or a repository browser. They may have any name.
 * Gives the number of segments for any other path.
 */
export function userFilesStartOf(segments: readonly string[]): number {
  const route = segments.findIndex(
    (name, index) => SYNC_ROUTES.has(name) || (index > 0 && REPOSITORY_ROUTES.has(name)),
  );
  return route === -1 ? segments.length : route + 1;
}
