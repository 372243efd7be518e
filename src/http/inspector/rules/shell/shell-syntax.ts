import { words } from '../../../../text/words.ts';
import { unionOf } from '../patterns.ts';

// Constructs that only a shell reads, whichever program they run. Every repetition has a bound, to keep the time linear.

const UNIX = [
  // A space or a slash without typing one, and other cuts of a variable.
  /\$\{?IFS\b|\$\{(?:[A-Z_]{2,24}(?::\s?-?\d|[#%/^,])|[!#][\w@*#])[^}]{0,40}\}/,
  /\$\{?(?:SHELL|BASH\w{0,12}|OLDPWD|OSTYPE|PWD|HOME|PATH)\b/,
  // A name put together in variables and then run, and the variables that are empty in `sh -c`.
  /\b\w{1,16}=[^\s;]{1,64};\s?\$\{?[a-z]\w{0,16}(?:$|[\s$}])|\$\{[@*]\}/,
  // Arithmetic, whose result in the response proves that a shell ran.
  /\$\(\([\w\s$#=+*/%<>&|^()-]{1,60}\)\)|\$\[\s?\d{1,12}\s?[-+*/][\d\s+*/-]{1,40}\]/,
  /\$\(\s?<\s?[\w/.~]|\$'(?:\\(?:x[\da-fA-F]{2}|[0-7]{3})){2}/,
  /(?:>|<)\s?\/(?:dev\/(?:null|tcp|udp)|tmp\/|var\/(?:www|tmp)\/|etc\/\w)|\s2>&1/,
  /\b(?:for|select)\s\w{1,24}\sin\s[^;]{1,120};\s?do\s|\bwhile\s(?:true|:|\[[^\]]{1,80}\]{1,2})\s?;\s?do\s/,
  /\bif\s\[[^;]{1,120}\]\s?;\s?then\s/,
  // A function that pipes into itself, and names given a new meaning.
  /\(\)\s?\{\s?[\w:.]{1,16}\s?\|\s?[\w:.]{1,16}\s?&\s?\}/,
  /(?:^|[;&|])\s?alias\s(?:[-+]\w{1,4}\s)?['"]?[\w!%,@.-]{1,32}['"]?=\S/,
  /\b(?:LD_PRELOAD|LD_LIBRARY_PATH|BASH_ENV|PROMPT_COMMAND)=\S/,
  // The shell's history, its stack of folders, and braces that hold an option.
  /(?:^|[\s;])(?:!-\d|![!#]:[\d$^*])|(?:^|\b(?:cd|ls|cat|echo) )~[+-]\d{0,4}(?:$|[\s/])|\{[\w/]{0,32},-{1,2}[a-zA-Z][^\s{}]{0,64}\}/,
  // The commands of SQLite's own shell.
  /(?:^|;)\s?\.(?:shell|system|load|output|once|import|read|open)\s\S|;\s?\.(?:dump|tables|schema|databases)\b/,
  // Options that make an innocent program run another.
  /(?:^|\s)(?:-o\s?ProxyCommand[= ]|--(?:upload-pack|receive-pack|checkpoint-action|use-compress-program|to-command)=)/,
  /^ext::\w{1,16}\s|<!--\s?#\s?(?:exec\s(?:cmd|cgi)|include\s(?:file|virtual))\s?=/,
];

const WINDOWS = [
  /%(?:comspec|systemroot|windir)%|[%!][a-z]\w{1,24}:~-?\d{1,3}(?:,-?\d{1,3})?[%!]/,
  /\$env:[a-z]\w|\$psversiontable|\$executioncontext\./,
  /\[(?:system\.)?(?:convert|net\.\w{1,32}|text\.encoding|reflection\.assembly|diagnostics\.process|io\.file|scriptblock)\]::/,
  /\bnew-object\s(?:-com|-typename|system\.|net\.|io\.)|\)\.download(?:string|file|data)\s?\(/,
];

/** For the constructs that have no space or special character. */
export const SYNTAX_HINTS: readonly string[] = words(`
  ld_preload= ld_library_path= bash_env= prompt_command= proxycommand -pack= -action= -program= -command= :~ !- !!: !#: ~+ ~-
`);

const UNIX_SYNTAX = unionOf(UNIX, '');
const WINDOWS_SYNTAX = unionOf(WINDOWS);

// Old versions of Bash run whatever follows a function in an environment variable, which is where CGI puts headers.
const EXPORTED_FUNCTION = /^\s*\(\s*\)\s+\{/;
const COMMAND_AFTER_FUNCTION = /^\(\) \{[^}]{0,80}\}\s*[;>]/;

/** For text whose runs of white space are single spaces. */
export function findShellSyntax(text: string): string | undefined {
  return (UNIX_SYNTAX.exec(text) ?? WINDOWS_SYNTAX.exec(text))?.[0];
}

export function exportedFunctionIn(text: string): 'defined' | 'run' | undefined {
  if (!EXPORTED_FUNCTION.test(text)) return undefined;
  return COMMAND_AFTER_FUNCTION.test(text) ? 'run' : 'defined';
}
