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
// After `/owner/project`. Source trees have folders of these names too, so a revision must follow.
const REVISION_ROUTES = new Set(words('src edit _edit _new _delete history'));
const REVISION = /^(?:branch|tag|commit|main|master|develop|trunk|head|v?\d+(?:\.\d+)*|[\da-f]{7,64})$/;
const REGISTRY_ROUTE =
  /\/info\/(?:refs$|lfs\/)|\/git-(?:upload|receive)-pack$|^\/v2\/.+\/(?:manifests|blobs|tags|referrers)\/|\/@v\/|^\/(?:p2|dists)\//;

/** Whether a path belongs to the protocol of git or of a registry, where the rest is a project's name. */
export function isRegistryRoute(path: string): boolean {
  return REGISTRY_ROUTE.test(path);
}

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
    (name, index) =>
      SYNC_ROUTES.has(name) ||
      (index > 0 && REPOSITORY_ROUTES.has(name)) ||
      (index === 2 && REVISION_ROUTES.has(name) && REVISION.test(segments[3] ?? '')),
  );
  return route === -1 ? segments.length : route + 1;
}
