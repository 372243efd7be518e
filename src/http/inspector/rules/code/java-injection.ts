import { words } from '../../../../text/words.ts';
import { anyOf, pattern } from '../patterns.ts';
import { LOOKUP_SIGNS } from './java-lookups.ts';
import { GADGET_NAMES, LIBRARY_PACKAGES, PLATFORM_CLASS } from './java-names.ts';
import { base64Sign, ruleOf, type Sign, sign, uploadSign } from './signs.ts';

const GADGET = anyOf(GADGET_NAMES);
const LIBRARY = anyOf(LIBRARY_PACKAGES.replaceAll('.', '\\.'));
const PLATFORM_HINTS = 'java. javax. jakarta.el sun.misc sun.reflect sun.rmi jdk.';
const SPAWNING = String.raw`(?:getRuntime ?\( ?\)|ProcessBuilder ?\(|\.forName ?\(|\.getEngineByName ?\()`;
const TYPE_KEY = anyOf('@type @class @c _class');
const POLYMORPHIC_TARGET = String.raw`\[?L{0,2}(?:${PLATFORM_CLASS}|${LIBRARY}|java\.lang\.AutoCloseable|[\w.]{1,80}(?:${GADGET}|DataSource))`;
const STREAM_MAGIC = '\xac\xed\x00\x05';
// Gadgets appear in their own case inside a stream, and in lower case where a filter is being probed.
const ENCODED_NAMES = words(`${GADGET_NAMES} java.lang.Runtime getRuntime`).flatMap((name) => [
  name,
  name.toLowerCase(),
]);

const CLASS_NAME = /(?<![\w/.])javax?\.(?:[a-z]{2,16}\.){0,4}[A-Z]\w{1,60}\b(?<!Exception|Error)/;

// Workflow engines and consoles do take a harmless class such as `java.lang.String`, in a field that says so.
const ANY_PLATFORM_CLASS: Sign = {
  grade: 'name',
  hints: ['java.', 'javax.'],
  find: (text, { name }) => (/type|class/i.test(name) || /^[[{]/.test(text) ? undefined : CLASS_NAME.exec(text)?.[0]),
};

/** Look-ups, expression languages, reflection and deserialisation, as used against Java servers. */
export const javaInjection = ruleOf('java_injection', [
  ...LOOKUP_SIGNS,
  sign(
    'exploit',
    '_memberAccess @ognl. xwork',
    /#_memberAccess ?[.=[?)]|@ognl\.OgnlContext@\w+/i,
    /#context(?:\[ ?['"]|\.get\( ?['"])(?:com\.opensymphony\.)?xwork/i,
  ),
  sign(
    'exploit',
    '(',
    pattern`[$#%*]\{[^{}]{0,200}?${SPAWNING}`,
    /(?:\bT ?\( ?java\.lang\.Runtime ?\) ?\.|@java\.lang\.Runtime@) ?getRuntime/,
  ),
  sign('exploit', 'classLoader', /^(?:\w{1,40}\.){0,4}class\.(?:module\.)?classLoader[.[][\w.]{0,80}/i),

  uploadSign(['.jsp', '.jsw', '.jsv', ' jsp'], /\. ?js(?:p[xfa]?|[wv])(?![\w-])/i),
  // As bytes, as bytes that were read as UTF-8, in hex, and in base64 at each alignment.
  sign('payload', ['\0\x05'], pattern`(?:\xac\xed|\ufffd)\x00\x05(?:[p-~]|$)`),
  sign('payload', 'aced0005', /(?<![\da-f])aced0005(?:7[\da-e]|$)/i),
  sign('payload', 'rO0AB KztAAU Cs7QAF', /(?<![a-z\d])(?:rO0AB[QX]|KztAAU|Cs7QAF)/i),
  base64Sign('payload', [`${STREAM_MAGIC}sr`, `${STREAM_MAGIC}ur`]),
  sign(
    'payload',
    '@type @class @c" @c\' @c\\ _class !! class=" class=\'',
    pattern`${TYPE_KEY}\\?['"] ?: ?\\?['"]${POLYMORPHIC_TARGET}`,
    pattern`(?:!!|<(?:object|void|new) class=['"])(?:${PLATFORM_CLASS}|[\w.]{1,80}${GADGET})`,
  ),
  sign('payload', '(', /\.getClass ?\( ?\) ?\.forName ?\(|['"]\.class\.forName ?\(/),
  base64Sign('code', ENCODED_NAMES),

  sign(
    'code',
    '(',
    pattern`${SPAWNING}(?: ?\. ?exec ?\(| ?['"]| ?new )`,
    /\bT ?\( ?(?:javax?|org|com|sun)\.[\w.]{1,80} ?\)|@(?:javax?|org|com|sun)\.[\w.]{1,80}@\w{1,40}\(/,
    pattern`\bnew ${PLATFORM_CLASS}[\w.]{0,40} ?\(`,
    /[$#%*]\{[^{}]{0,200}?(?:\.get(?:Class|ClassLoader|Method|Declared\w{1,12}|Writer|Response) ?\(|\(#\w{1,40} ?=)/,
    /['"]\.execute ?\( ?\)|\bRuntime\.exec ?\( ?['"]/,
  ),
  sign(
    'code',
    '${ #{ %{',
    /[$#%]\{ ?#?(?:(?:application|session|request)Scope|pageContext|facesContext|(?:context|application|attr) ?[[.](?=['"]))/,
  ),
  sign('code', '<% <jsp:', /<%@ ?page [a-z]+=|<jsp:(?:scriptlet|expression|declaration|directive|root|include)/i),
  sign('code', 'classLoader', /\bclass\.(?:module\.)?classLoader\b/i),

  sign('name', GADGET_NAMES, pattern`${GADGET}(?!\w|\.(?:html|java)\b)`),
  sign('name', PLATFORM_HINTS, pattern`(?<![\w/])${PLATFORM_CLASS}(?![\w/])(?![\w.]{0,80}(?:Exception|Error)\b)`),
  ANY_PLATFORM_CLASS,
  sign('name', LIBRARY_PACKAGES, pattern`(?<![\w/])${LIBRARY}(?![\w.]{0,80}(?:Exception\b|Error\b|[:/-]))`),
]);
