import { words } from '../../../../text/words.ts';
import { anyOf, pattern } from '../patterns.ts';
import {
  COMMON_FUNCTION,
  DECODER,
  DIRECTIVE_NAMES,
  LIBRARY_FUNCTION,
  RUNNER,
  UNMISTAKABLE_NAMES,
} from './php-names.ts';
import { base64Sign, ruleOf, sign, uploadSign } from './signs.ts';

const START = String.raw`(?<![\w$-])`;
const INPUT = String.raw`\$_(?:GET|POST|REQUEST|COOKIE|SERVER|FILES)\b`;
const UNMISTAKABLE = String.raw`${anyOf(UNMISTAKABLE_NAMES)}\w{0,12}`;
const DIRECTIVE = String.raw`${anyOf(DIRECTIVE_NAMES.replaceAll('.', '\\.'))}[\w.]{0,32}`;
const DANGEROUS = `(?:${RUNNER}|${DECODER}|${UNMISTAKABLE})`;
// A string, a variable or another call, which tells `system("id")` from `operating system (Linux)`.
const ARGUMENT = String.raw` ?@?(?:'[^']{0,200}' ?[,.)^]|"[^"]{0,200}" ?[,.)^]|\x60|\$[a-z_{$]|\w{2,32}\()`;
const ARGUMENTS = String.raw`\((?:${ARGUMENT}| ?[\w /.-]{0,40}\) ?(?:;|$))`;
const VARIABLE = String.raw`(?<![^ ;=({@.,"'>])\$+(?:[a-z_]\w{0,31}| ?\{[^{}]{1,60}\})(?: ?\[[^[\]]{0,40}\]|\{\w{1,20}\}){0,3}`;

/** PHP source, settings and objects where a value is expected, and uploads that a PHP server would run. */
export const phpInjection = ruleOf('php_injection', [
  sign(
    'exploit',
    '(',
    pattern`${START}${RUNNER} ?\( ?@?(?:${INPUT}|${DECODER} ?\()`,
    pattern`${INPUT} ?(?:\[[^[\]]{1,40}\]|\.\w{1,40}) ?\( ?${INPUT}`,
    pattern`<\?(?:php |=) ?@?(?:echo |print )?${RUNNER} ?\(${ARGUMENT}`,
    pattern`\{\$\{ ?@?(?:${DANGEROUS}|print|die|md5) ?\(`,
  ),
  // Options for php-cgi, where Windows turns a soft hyphen into a dash.
  sign('exploit', 'allow_url_ auto_prepend auto_append', pattern`^[-\xad\ufffd]d[ +]?${DIRECTIVE} ?=`),
  sign('exploit', 'invokefunction', /\\think\\\w{1,20}\/invokefunction/i),

  uploadSign(
    ['.ph', ' php', '.htaccess', '.user.ini'],
    /\. ?(?:ph(?:p(?:\d{0,4}|s)|t|tml?|ar)(?![\w-])|htaccess$|user\.ini$)/i,
  ),
  uploadSign(['sess_'], /(?<![^/\\"=])sess_[\w,-]{16,256}(?![\w.])/i),
  sign(
    'payload',
    [...'0123456789'].flatMap((digit) => [`${digit}:"`, `${digit}:\\"`]),
    /(?<![a-z\d])[OC]:\+?\d{1,4}:\\?"[\w\\\x80-\uffff]{1,200}":\+?\d{1,6}:\{/i,
  ),
  // A string that is closed, a statement, and the rest commented out.
  sign(
    'payload',
    '(',
    pattern`^\w{0,20}['"]\){0,3} ?[;.] ?@?(?:${DANGEROUS}|print|die) ?\([^;]{0,80}\) ?(?:; ?(?:\/\/|#|\$)|\. ?['"])`,
  ),
  // Nobody puts a comment between a function and its arguments, except to get past a filter.
  sign('payload', '(', pattern`${DANGEROUS} ?\/\*[^*]{0,80}\*\/ ?\(`),
  base64Sign('code', ['<?php ', '<?php\n', 'eval($_', 'system($_', 'shell_exec(']),

  sign(
    'code',
    '<? php] language=php ="php =\'php',
    /<\?php(?![a-z\d])/i,
    /<\?(?:= ?| )@?(?:\$[a-z_]\w{0,31}[ ;[(?=]|`[\w$]{2}|(?:echo|print|include|require)\b|[a-z_]\w{2,31} ?\(|\d+ ?\* ?\d)/i,
    /<\?(?!xml)[^<>]{0,200}[;)'"] ?\?>/i,
    /\[[/\\]?php\]|<script language=["']?php/i,
  ),
  sign(
    'code',
    '(',
    pattern`${START}(?<!\w\.(?=exec|eval|assert|system))${DANGEROUS} ?\(${ARGUMENT}`,
    pattern`${START}(?:phpinfo ?\( ?-?\d*\)|(?:system|exec|passthru|shell_exec)\((?!e?s\))[\w /.-]{2,60}\))`,
    // The name as a string or in brackets, then the call: `'system'('id')`, `(system)(id)`, `[system][0]('id')`.
    pattern`['"([] ?${DANGEROUS}(?:['"]|['"]? ?[)\]](?:[ )\]]|[[{] ?\d ?[\]}]){0,12})\((?![a-z ]{12})`,
    // The name computed from other bytes: `(~"…")(…)`, `('a'^'b')(…)`, `(sy.(st).em)(…)`.
    /\( ?~ ?['"]?[\x80-\uffff]{3}[^()]{0,60}\) ?\(/,
    /['")] ?[\^|&.] ?(?:['"][^'"()]{1,40}['"]|\w{1,20}) ?\) ?\([^()]{0,80}\) ?(?:;|$)/,
    /\bchr\(\d{1,3}\) ?\. ?chr\(/i,
    pattern`${VARIABLE} ?${ARGUMENTS}`,
  ),
  sign(
    'code',
    '$_ $GLOBALS ${ $HTTP_',
    /\$(?:\{ ?['"]?)?(?:_(?:GET|POST|REQUEST|COOKIE|SERVER|FILES|ENV|SESSION)|GLOBALS)['"]?\}? ?[[{.]/i,
  ),
  sign(
    'code',
    ['include', 'require', '_once'].flatMap((word) => [...'$\'"'].flatMap((next) => [word + next, `${word} ${next}`])),
    /(?:^|[;{] ?)@?(?:include|require)(?:_once)? ?(?:\$[a-z_]|['"](?:[a-z]+:|\.{0,2}\/))/i,
  ),

  sign(
    'name',
    '(',
    pattern`(?:${START}${LIBRARY_FUNCTION}|${DECODER}|${UNMISTAKABLE}) ?\((?!s\))`,
    pattern`^@?(?!system )${RUNNER} \([^()]{0,80}\)`,
    pattern`${START}(?<!\w\.)${RUNNER}(?:\((?!e?s\))| \( ?\))`,
    pattern`${START}(?<!\.)${COMMON_FUNCTION} ?\((?:${ARGUMENT}|[^()]{0,60}\) ?;)`,
    /(?<![\w)\]])(?:\( ?['"]?[a-z_][\w.'" ]{2,40}\)|['"][a-z_]\w{2,40}['"])\((?:['"$][^()]{0,80})?\)/i,
  ),
  // With short tags on, whatever is not an XML instruction opens code.
  sign(
    'name',
    '<?',
    /(?<![^ '">])<\?(?![\w:-]{1,40} [\w:-]{1,40} ?= ?\\?['"]| (?:extends|super) )(?:xml\b|= ?['"(\d]| |$).{0,40}/i,
  ),
  // A variable whose name is computed.
  sign(
    'name',
    ['${', '$ ', '$\t', '$\n', '$\r', '$$'],
    /\$ ?\{ ?(?:\$[a-z_]\w{0,31}|'\w{1,32}'|"\w{1,32}") ?\}|(?<![^ ;=(])\$ ?\$[a-z_]\w{0,31} ?[=;[]/i,
  ),
  sign('name', UNMISTAKABLE_NAMES, pattern`(?<![\w$/.#-])${UNMISTAKABLE}(?![\w./-])`),
  sign(
    'name',
    '$_ $GLOBALS $HTTP_ $argv $argc $php_ _GET[ _POST[ _REQUEST[ _COOKIE[ _SERVER[ _FILES[ _ENV[ _SESSION[ GLOBALS[',
    /\$(?:_(?:GET|POST|REQUEST|COOKIE|SERVER|FILES|ENV|SESSION)|GLOBALS|HTTP_\w{3,20}|arg[cv]|php_errormsg)\b/i,
    // As a parameter's name, it overwrites the variable in applications that import their input.
    /^(?:_(?:GET|POST|REQUEST|COOKIE|SERVER|FILES|ENV|SESSION)|GLOBALS)\[/,
  ),
  sign('name', words(DIRECTIVE_NAMES), pattern`(?<![\w?&.-])${DIRECTIVE} ?=`),
]);
