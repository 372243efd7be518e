import { words } from '../../../../text/words.ts';
import type { Field, InspectorRule, Match } from '../../rule.ts';
import { decodePercentLayers } from '../decode.ts';
import { isFreeText, keyOf, tempered } from '../field-role.ts';
import { isProse } from '../prose.ts';
import { findBatchStatement } from './batch-syntax.ts';
import { findCommand } from './find-command.ts';
import { NAME_HINTS } from './invocation.ts';
import { findProtocolCommand } from './line-protocols.ts';
import { hasOnlyPlainPhrases } from './plain-phrases.ts';
import { exportedFunctionIn, findShellSyntax, SYNTAX_HINTS } from './shell-syntax.ts';

const COMMAND_FIELDS = new Set(words('cmd command exec execute shell run'));
// Build and deployment settings hold commands by design.
const SCRIPT_FIELD = /script|build|install|entrypoint|steps|healthcheck/i;

/** Commands for a Unix shell, cmd.exe, PowerShell or a mail or cache server, placed where a value belongs. */
export const commandInjection: InspectorRule = {
  name: 'command_injection',
  reads: ['path', 'query', 'user-agent', 'header', 'cookie', 'body', 'upload'],
  hints: [...' \t\r\n;|&`$({<>\'"^%\\?*[', ...NAME_HINTS, ...SYNTAX_HINTS],
  judge(field) {
    if (hasOnlyPlainPhrases(field.text)) return undefined;
    const match = judgeText(field.text, field);
    if (match !== undefined || !field.text.includes('%')) return tempered(match, field);
    // Encoded again, it may be another page's address, with whatever was typed into that page.
    const decoded = decodePercentLayers(field.text);
    const inner = decoded === field.text ? undefined : judgeText(decoded, field);
    return inner && { severity: 'soft', excerpt: inner.excerpt };
  },
};

function judgeText(text: string, field: Field): Match | undefined {
  const isTyped = isFreeText(field);
  const isBody = field.kind === 'body';
  const exported = exportedFunctionIn(text);
  if (exported !== undefined) return { severity: exported === 'run' ? 'hard' : 'soft', excerpt: text };

  const isScript = text.includes('\n\n') || (isBody && SCRIPT_FIELD.test(field.name));
  const isTalk = isTyped || isScript || isProse(text);
  const asksForCommand = COMMAND_FIELDS.has(keyOf(field));
  const command = findCommand(text, { isTalk, asksForCommand });
  // Consoles and job runners are posted whole command lines.
  if (command !== undefined) return isBody && asksForCommand ? { ...command, severity: 'soft' } : command;

  const spaced = text.replace(/[ \t\r\n]{2,}|[\t\r\n]/g, ' ');
  const excerpt =
    findProtocolCommand(text, isTyped) ??
    (isTalk ? undefined : findShellSyntax(spaced)) ??
    // A statement of cmd.exe is made of plain words, so it may pass for prose.
    (isTyped || isScript || (isTalk && !/^\W{0,4}(?:if|for) /i.test(spaced)) ? undefined : findBatchStatement(spaced));
  return excerpt === undefined ? undefined : { severity: 'soft', excerpt };
}
