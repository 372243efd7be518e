import { percentDecode } from '../../../../text/percent-decode.ts';
import { words } from '../../../../text/words.ts';
import type { Field, InspectorRule, Match } from '../../rule.ts';
import { isFreeText, keyOf } from '../field-role.ts';
import { isProse } from '../prose.ts';
import { findBatchStatement } from './batch-syntax.ts';
import { findCommand } from './find-command.ts';
import { NAME_HINTS } from './invocation.ts';
import { findProtocolCommand } from './line-protocols.ts';
import { exportedFunctionIn, findShellSyntax, SYNTAX_HINTS } from './shell-syntax.ts';

const COMMAND_FIELDS = new Set(words('cmd command exec execute shell run'));
// Build and deployment settings hold commands by design.
const SCRIPT_FIELD = /script|build|install|entrypoint|steps|healthcheck/i;
const SCRIPT_LINES = /\n[^\n]+\n[^\n]*\n|\n\n/;

/** Commands for a Unix shell, cmd.exe, PowerShell or a mail or cache server, placed where a value belongs. */
export const commandInjection: InspectorRule = {
  name: 'command_injection',
  reads: ['path', 'query', 'user-agent', 'header', 'cookie', 'body', 'upload'],
  hints: [...' \t\r\n;|&`$({<>\'"^%\\?*[', ...NAME_HINTS, ...SYNTAX_HINTS],
  judge(field) {
    const match = judgeText(field.text, field);
    if (match !== undefined || !field.text.includes('%')) return match;
    // Encoded again, it may be another page's address, with whatever was typed into that page.
    const decoded = percentDecode(field.text);
    const inner = decoded === field.text ? undefined : judgeText(decoded, field);
    return inner && { severity: 'soft', excerpt: inner.excerpt };
  },
};

function judgeText(text: string, field: Field): Match | undefined {
  const isTyped = isFreeText(field);
  const isBody = field.kind === 'body';
  const exported = exportedFunctionIn(text);
  if (exported !== undefined) {
    return { severity: exported === 'run' && !isTyped && !isBody ? 'hard' : 'soft', excerpt: text };
  }

  const isScript = SCRIPT_LINES.test(text) || (isBody && SCRIPT_FIELD.test(field.name));
  const isTalk = isTyped || isScript || isProse(text);
  const command = findCommand(text, { isTalk, isBody, asksForCommand: COMMAND_FIELDS.has(keyOf(field)) });
  if (command !== undefined) return command;

  const spaced = text.replace(/[ \t\r\n]{2,}|[\t\r\n]/g, ' ');
  const excerpt =
    findProtocolCommand(text, isTyped) ??
    (isTalk ? undefined : findShellSyntax(spaced)) ??
    // A statement of cmd.exe is made of plain words, so it may pass for prose.
    (isTyped || isScript || (isTalk && !/^\W{0,4}(?:if|for) /i.test(spaced)) ? undefined : findBatchStatement(spaced));
  return excerpt === undefined ? undefined : { severity: 'soft', excerpt };
}
