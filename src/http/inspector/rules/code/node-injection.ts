import { anyOf, pattern } from '../patterns.ts';
import { OTHER_LANGUAGE_SIGNS } from './other-languages.ts';
import { base64Sign, ruleOf, sign } from './signs.ts';

const QUOTE = String.raw`\\?['"\x60]`;
const CORE_MODULE = anyOf(
  'child_process fs fs/promises os net dgram dns https? vm v8 process module worker_threads cluster',
);
const LOAD = String.raw`\b(?:require|import|_load|binding|getBuiltinModule) ?\( ?${QUOTE}(?:node:)?`;
const SPAWN = anyOf('exec execSync execFile execFileSync spawn spawnSync fork');
const FILE_CALL = anyOf(`
  access appendFile chmod chown copyFile cp exists link mkdir open opendir readFile readdir readlink realpath rename rm
  rmdir stat symlink truncate unlink watch write writeFile
`);
const PROCESS_MEMBER = anyOf(`
  env argv mainModule binding _linkedBinding dlopen exit reallyExit abort kill cwd chdir execPath pid platform versions?
  stdout stderr stdin umask [gs]ete?[ug]id constructor
`);
// What a loop tests when it is meant never to end.
const ALWAYS = String.raw`(?:!{0,8}(?:true|false|null|undefined|NaN|this|[+-]?Infinity|[+-]?\d[\w.]{0,12}|\[ ?\]|\{ ?\}|""|''|\x60\x60)|!{1,8}[^()]{1,40}\(?\)?\))`;

/** JavaScript that reaches for the server's process, modules or prototypes. */
export const nodeInjection = ruleOf('node_injection', [
  sign('exploit', '_$$ND_FUNC$$_', /_\$\$ND_FUNC\$\$_ ?(?:function ?\w{0,40} ?\(|\(|require\b)/),
  sign(
    'exploit',
    '(',
    pattern`${LOAD}child_process${QUOTE} ?\) ?\. ?${SPAWN} ?\( ?${QUOTE}`,
    pattern`\bconstructor ?\. ?constructor ?\( ?${QUOTE}return (?:this\.)?(?:process|global|require)`,
  ),
  sign('payload', '_$$ND_ __js_function', /_\$\$ND_[A-Z]{2,8}\$\$_|__js_function/),
  sign('payload', 'mainModule', /\bprocess ?\. ?mainModule ?\. ?(?:require ?\(|constructor\b)/),
  base64Sign('code', ['_$$ND_FUNC$$_', 'child_process', 'process.mainModule']),
  ...OTHER_LANGUAGE_SIGNS,

  // Prototype pollution, in JSON that was sent as text, in bracketed names, and in paths of keys.
  sign(
    'payload',
    '__proto__',
    /['"]__proto__\\?['"] ?: ?\{/,
    /^[\w.[\]$:-]{0,200}?(?:\[__proto__\]|__proto__[[:])\S{0,60}$/,
  ),
  sign('code', '__proto__', /\b__proto__(?:\.\w{1,40}| ?[[\]=])/),
  sign('name', '__proto__', /(?<![\w/])__proto__\b/),
  sign('code', 'prototype', /\bconstructor(?:\]?\[| ?\. ?|\\?['"] ?: ?\{ ?\\?['"])prototype\b/),

  sign(
    'code',
    '(',
    pattern`${LOAD}(?:${CORE_MODULE}|spawn_sync)${QUOTE} ?\)`,
    pattern`\b(?:child_process ?\. ?${SPAWN}|(?:exec|execFile|spawn)Sync) ?\( ?[^ )]`,
    pattern`\b(?:fs ?\. ?${FILE_CALL}|${FILE_CALL}Sync) ?\( ?${QUOTE}`,
    /(?<![\w$-])(?:eval|Function|constructor|runIn(?:This|New)Context) ?\( ?(?:['"`]|[\w.]{2,40}\()/,
    /\bprocess ?\. ?(?:exit|abort|kill|binding|dlopen|cwd|chdir) ?\(|\b(?:res|response)\.(?:end|send|write) ?\( ?(?:['"]|[\w.]{2,40}\()/,
    /\( ?(?:async )?function ?\w{0,40} ?\([^()]{0,60}\) ?\{|\bString\.fromCharCode ?\( ?(?:\d|0x)/,
    pattern`\bwhile ?\([( ]{0,8}${ALWAYS}|\bfor ?\( ?; ?; ?\)`,
  ),
  sign('code', '`', /(?<![\w` ])(?:eval|Function|constructor|require)`[^`]{1,200}`/),
  sign('code', 'constructor', /\b(?:this|constructor) ?\. ?constructor\b(?!\.name)/),

  sign(
    'name',
    'process. process[ global. global[ globalThis module. module[ require. require[ child_process',
    pattern`(?<![\w/-])process(?:\.${PROCESS_MEMBER}(?![\w/-])|\[[^\d\]])`,
    /(?<![\w/.-])(?:global(?:This)?(?:\.(?:process|require|eval|Function)\b|\[['"`])|module\.(?:exports ?=|constructor\b|require\b))/,
    /(?<![\w/.-])(?:(?:require|module)\[(?:['`]|\w{1,40}[.(])|require\.(?:main|cache|resolve|call|apply)\b|child_process(?![\w/.-]))/,
  ),
  sign(
    'name',
    '(',
    /(?<![\w$-])(?:new Function|eval|function ?\([^()]{0,60}\) ?\{|console\.[a-z]{3,8}(?:\.call|\.apply)?|String\.fromCharCode) ?(?:\(|(?<=\{))/,
    pattern`\b(?:(?:require|import|(?<!\.)${SPAWN}|set(?:Timeout|Interval|Immediate)|atob|Buffer\.from)\( ?${QUOTE}|(?:${FILE_CALL}|${SPAWN})Sync\(|fs\.${FILE_CALL}\()`,
    /\bwhile(?:\(| \([^{};]{1,60}\) ?[;{])/,
    /\b(?:Reflect\.[a-z]\w{2,24}|Object\.(?:[gs]etPrototypeOf|defineProperty)|__define[GS]etter__) ?\(/,
  ),
]);
