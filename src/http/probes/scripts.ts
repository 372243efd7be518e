import { words } from '../../text/words.ts';

const SUFFIXES = {
  'PHP scripts': 'php php3 php4 php5 php7 php8 phtml phar',
  'ASP scripts': 'asp aspx ashx asmx',
  'Java pages': 'jsp jspx jspa jsf action do',
  'ColdFusion pages': 'cfm cfc',
  'CGI scripts': 'cgi fcgi pl lua esp gch',
};

const FAMILIES = new Map<string, string>(
  Object.entries(SUFFIXES).flatMap(([family, list]) => words(list).map((suffix) => [`.${suffix}`, family] as const)),
);

export const SCRIPT_SUFFIXES = [...FAMILIES.keys()];

/** The kind of server script that a lower-case name belongs to. */
export function scriptFamilyOf(name: string): string | undefined {
  const dot = name.lastIndexOf('.');
  const suffix = dot === -1 ? '' : name.slice(dot);
  // These are also countries' domains, which turn up in paths as broken links and as users' names.
  if ((suffix === '.pl' || suffix === '.do') && /[@:]|^www\./.test(name)) return undefined;
  return FAMILIES.get(suffix);
}
