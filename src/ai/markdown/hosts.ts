export interface AllowedHost {
  /** In lower case, with its port if it has one. A leading dot stands for any subdomain. */
  readonly host: string;
  /** With no slash at its end; empty for the whole host. */
  readonly path: string;
}

const ENTRY = /^(?:\*(?=\.)|[\w-]+)(?:\.[\w-]+)*(?::\d{1,5})?(?=(\/[\w.~%@+/-]*)?$)/;
// Only the plainest spelling counts: parsers differ on userinfo, backslashes and escapes in a host.
const PLAIN_URL = /^(?:https?:)?\/\/([\w-]+(?:\.[\w-]+)*(?::\d{1,5})?)(\/[^?#]*)?(?:[?#]|$)/i;
const LEAVES_FOLDER = /(?:\.|%2e){2}|\\|%2f|%5c|%25|&/i;

export function readAllowedHost(entry: string): AllowedHost | undefined {
  const [host, path = ''] = ENTRY.exec(entry) ?? [];
  if (host === undefined) return undefined;
  return { host: host.toLowerCase().replace('*', ''), path: path.replace(/\/$/, '') };
}

export function isAllowed(url: string, allowed: readonly AllowedHost[]): boolean {
  if (allowed.length === 0) return false;
  const [, authority, path = ''] = PLAIN_URL.exec(url) ?? [];
  if (authority === undefined) return false;
  const host = authority.toLowerCase();
  return allowed.some(
    (entry) =>
      (entry.host.startsWith('.') ? host.endsWith(entry.host) : host === entry.host) &&
      (entry.path === '' || (`${path}/`.startsWith(`${entry.path}/`) && !LEAVES_FOLDER.test(path))),
  );
}
