import type { ToolContext } from '../../ai/tools/tool.ts';
import { InputError } from '../../core/errors.ts';

/**
 * For whom a guarded tool is running, from the framework's last argument to it. Unlike the framework's own context, it
 * is also there when an approved call runs later.
 */
export function toolContext(frameworkArgument: unknown): ToolContext {
  const context: ToolContext | undefined = Object(frameworkArgument).wardline;
  if (context) return context;
  throw new InputError('tool', 'is not running behind the firewall.', "Pass the last argument of the tool's function.");
}
