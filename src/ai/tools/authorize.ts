import { messageOf } from '../../core/errors.ts';
import { printable } from '../../text/printable.ts';
import type { AiHost } from '../host.ts';
import type { Authorize, Guarded } from './definition.ts';
import type { ToolContext } from './tool.ts';

export interface Denial {
  readonly detail: string;
  /** The check itself failed, which says nothing about the subject. */
  readonly failed: boolean;
}

/** Asks the host's policy and then the tool's. No mode applies: this is the app's own access control. */
export async function denialOf(
  { engine, policy }: AiHost,
  ofHost: Authorize | undefined,
  tool: Guarded,
  context: ToolContext,
): Promise<Denial | undefined> {
  // The operator's omission says nothing about the subject.
  if (!ofHost && !tool.authorize && policy().tools.requireAuthorize)
    return { detail: 'No authorize function covers it, and ai.tools.requireAuthorize is set.', failed: true };
  if (ofHost && context.subject === null) return { detail: 'Nobody is signed in.', failed: false };
  try {
    for (const authorize of [ofHost, tool.authorize])
      if (authorize && (await authorize(context)) !== true)
        return { detail: 'The app did not authorise it.', failed: false };
    return undefined;
  } catch (cause) {
    const message = `Authorising "${tool.name}" failed, so the call was refused: ${printable(messageOf(cause), 500)}`;
    engine.warn({ code: 'rule_failed', message, cause });
    return { detail: 'The check of authorisation failed.', failed: true };
  }
}
