import { words } from '../../../../text/words.ts';
import { anyOf, pattern } from '../patterns.ts';
import type { Grade } from './grades.ts';
import { ruleOf, type Sign, sign } from './signs.ts';
import { findExpression } from './template-expressions.ts';

const OPENERS = words('{{ {% <% @( [= ${ #{ %{ *{ @{ ~{');
const INTERNAL = `__${anyOf('class mro bases? subclasses globals builtins init import getitem getattribute dict code')}__`;
const RUNNER = anyOf('system exec popen passthru shell_exec eval spawn execSync');
const OPERAND = String.raw`(?:\d{1,12}(?:\.\d{1,12})?|'\w{1,12}'|"\w{1,12}")`;

// Subtraction and division of two numbers are left out: they are also ranges, dates and fractions.
const ARITHMETIC = pattern`^\(?${OPERAND}(?: ?[-/] ?${OPERAND}){0,3} ?(?:\*\*?|\+) ?\(?${OPERAND}[-+*/\d() ]{0,40}$`;
const ESCAPES_SANDBOX = pattern`${INTERNAL}(?:\.| ?\(|['"]\) ?\|)[^ ]{0,80}?(?:${INTERNAL}|popen|system)|_self\.env\.\w|\| ?(?:filter|map|reduce|sort) ?\( ?['"]${RUNNER}['"]`;
const REACHES_OBJECTS = pattern`${anyOf(String.raw`
  ${INTERNAL} \b${RUNNER}\x20?[('"] \|\x20?attr\x20?\( \bconstructor\b[.(] \bprocess\.(?:env|mainModule)\b(?!\.)
  \bconfig\.(?:items|from_\w{1,12})\( \brequest\.(?:application|environ)\b \bsettings\.SECRET_KEY \bapp\.request\.server
  \bhandler\.settings ^dump\( \?(?:new\(|api\.|eval\b) ^\x60[^\x60]+\x60$ \b(?:File|IO|Dir|Kernel)\.[a-z] ^import\x20(?:os|subprocess)\b
  \b(?:System\.(?:Diagnostics|IO)|Server\.CreateObject)\b \bResponse\.Write\b
`)}`;
const ENGINE_OBJECT = /^(?:config|self|_self|_context|request|lipsum|cycler|joiner|url_for|debug)$/;
const COMPUTES =
  /^(?:\d+ ?(?:[/%]|==) ?\d+$|(?:for \w+ in|if|set \w+ ?=|print|include|extends|import|load) ?[\w'"(])|^[\w.]{1,60}\([^()]*\)/;

function expression(grade: Grade, inside: RegExp, openers: readonly string[] = OPENERS): Sign {
  return { grade, hints: openers, find: (text) => findExpression(text, openers, inside) };
}

/** Template expressions that compute or reach for objects. A placeholder that only names a value is honest. */
export const templateInjection = ruleOf('template_injection', [
  expression('exploit', ESCAPES_SANDBOX),
  sign(
    'exploit',
    'freemarker.',
    /freemarker\.template\.utility\.(?:Execute|ObjectConstructor|JythonRuntime)['"] ?\? ?new/,
  ),
  sign(
    'payload',
    '__subclasses__ __globals__',
    pattern`\.__(?:mro|bases?)__(?:\[-?\d\])?\.__subclasses__|\.__globals__\.(?:os|__builtins__)\b`,
  ),
  // The probe that breaks every engine at once.
  sign('payload', '${{<%', /\$\{\{<%\[%['"]{1,2}\}\}/),
  sign(
    'payload',
    '{$smarty {self:: {Smarty_',
    /\{(?:\$smarty\.(?:version|template_object)|self::\w+\(|Smarty_Internal_\w+::)/i,
  ),

  expression('code', ARITHMETIC),
  expression('code', REACHES_OBJECTS),
  sign(
    'code',
    '{php} {/php} {if {system {exec {passthru {shell_exec',
    pattern`\{\/?php\}|\{(?:if )?(?:${RUNNER}|phpinfo|readfile)\(`,
  ),
  sign('code', '<# [#', /[<[]#(?:assign \w+ ?=|(?:list|include|import|setting|attempt) ?['"\w.]+[ >=])/),
  sign(
    'code',
    '#set #foreach #evaluate #include #parse',
    /#(?:set|foreach) ?\( ?\$\w+ ?(?:=|in )|#(?:evaluate|include|parse) ?\( ?['"$]/,
  ),
  sign('code', '$class. }__', /\$class\.(?:inspect|forName|type)\b|__[$*]\{[^{}]{1,200}\}__/),
  sign('code', '{{#with', /\{\{#with ['"]\w+['"] as \|/),

  expression('name', ENGINE_OBJECT, ['{{', '{%']),
  expression('name', COMPUTES, ['{{', '{%', '<%']),
]);
