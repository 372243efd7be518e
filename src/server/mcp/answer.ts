import type { CallToolResult } from '@modelcontextprotocol/server';
import { StoreError, WardlineError } from '../../core/errors.ts';
import { printable } from '../../text/printable.ts';

export const READS = { readOnlyHint: true, openWorldHint: false } as const;

const inHand = new Set<Promise<unknown>>();

/** A call whose client has gone gets no answer, but is still audited. */
export async function callsEnded(): Promise<void> {
  do {
    await Promise.allSettled(inHand);
    await new Promise(setImmediate);
  } while (inHand.size > 0);
}

/** A result as structured content, and as text for clients that know no other. */
export async function answer(work: () => Promise<Record<string, unknown>>): Promise<CallToolResult> {
  const working = work();
  inHand.add(working);
  try {
    const result = await working;
    return { content: [{ type: 'text', text: JSON.stringify(result) }], structuredContent: result };
  } catch (error) {
    const isForCaller = error instanceof WardlineError && !(error instanceof StoreError);
    // Other messages may name files and hosts, so they go to the operator.
    if (!isForCaller) process.stderr.write(`wardline: ${printable(String(error))}\n`);
    const text = isForCaller ? error.message : "Wardline could not answer. The server's log has the cause.";
    return { content: [{ type: 'text', text }], isError: true };
  } finally {
    inHand.delete(working);
  }
}
