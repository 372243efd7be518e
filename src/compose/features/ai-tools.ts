import type { Acting, TextControls } from '../../ai/acting.ts';
import { approvalCalls } from '../../ai/approvals/calls.ts';
import { recordLapses } from '../../ai/approvals/changes.ts';
import { destructiveHold } from '../../ai/approvals/destructive.ts';
import { remoteCalls } from '../../ai/approvals/remote-calls.ts';
import { Runner } from '../../ai/approvals/runner.ts';
import { parseCaller } from '../../ai/conversation.ts';
import type { AiHost, Caller } from '../../ai/host.ts';
import { Provenance } from '../../ai/provenance/provenance.ts';
import { type Authorize, parseFunction, Toolbox } from '../../ai/tools/definition.ts';
import { Descriptions } from '../../ai/tools/description.ts';
import type { ToolEvents } from '../../ai/tools/events.ts';
import { Firewall } from '../../ai/tools/firewall.ts';
import { countEntries, pageOfEntries } from '../../ai/tools/log.ts';
import type { CallOptions, Tool, ToolDefinition, ToolOutcome } from '../../ai/tools/tool.ts';
import { SECOND } from '../../core/duration.ts';
import { parseLabel, parseOptions } from '../../core/input.ts';
import type { ActingCalls, ActingOptions } from './ai-tools-api.ts';
import type { Feature } from './feature.ts';

export { ACTING_HOLDINGS } from '../../ai/tools/holdings.ts';

export interface ActingParts extends TextControls {
  readonly options: ActingOptions;
}

export interface ActingFeature extends Acting, Pick<Feature, 'beat' | 'flush' | 'close'> {
  readonly calls: ActingCalls;
}

export const ACTING_EVENTS: readonly (keyof ToolEvents)[] = [
  'toolRefused',
  'ownerOverwritten',
  'approvalRequested',
  'approvalDecided',
  'approvalEnded',
];

const FLUSH_WAITS = 5 * SECOND;
const CLOSE_WAITS = 30 * SECOND;

/** Checks the `ai` option of `createWardline`. */
export function parseActingOptions(given: unknown): ActingOptions {
  const { authorize } = parseOptions(given, 'ai', ['authorize']);
  return authorize === undefined ? {} : { authorize: parseFunction<Authorize>(authorize, 'ai.authorize') };
}

export function startActing(host: AiHost, parts: ActingParts): ActingFeature {
  const { engine } = host;
  const { authorize } = parts.options;
  const toolbox = new Toolbox();
  const provenance = new Provenance(host);
  const firewall = new Firewall(host, parts, provenance, authorize);
  const runner = new Runner(host, toolbox.byName, provenance, authorize);
  const descriptions = new Descriptions(engine, toolbox);
  const store = () => {
    engine.checkOpen();
    return engine.store;
  };
  const catchUp = async (): Promise<void> => {
    await provenance.saveWaiting();
    await runner.poll();
  };

  return {
    calls: {
      tool: <Args, Result>(definition: ToolDefinition<Args, Result>) =>
        toolbox.define(definition, engine) as Tool<Result>,
      isDestructive(given) {
        const name = parseLabel(given, 'name');
        return destructiveHold(name, toolbox.byName.get(name) ?? {}, host.policy().approvals) !== undefined;
      },
      approvals: approvalCalls(host, runner),
      remoteTools: {
        ...remoteCalls(host, { descriptions, firewall, provenance, authorize }),
        async check(conversation, given) {
          engine.checkOpen();
          const caller = parseCaller(conversation);
          const request = parseOptions(given, 'request', ['tool', 'arguments', 'callId']);
          return firewall.check(caller, await descriptions.parse(request.tool), request.arguments, request.callId);
        },
      },
      refusals: {
        list: async (filter) => pageOfEntries(store(), filter),
        count: async (filter) => countEntries(store(), filter),
      },
    },
    async call<Result>(caller: Caller, tool: Tool<Result>, args: unknown, options?: CallOptions) {
      engine.checkOpen();
      return (await firewall.call(caller, toolbox.behind(tool), args, options)) as ToolOutcome<Result>;
    },
    noteUntrusted: (caller, source) => provenance.noteUntrusted(caller, source),
    noteOwnWords: (caller, text) => provenance.noteOwnWords(caller, text),
    hasReadUntrusted: (caller) => provenance.hasReadUntrusted(caller),
    async beat() {
      await recordLapses(engine);
      await catchUp();
    },
    async flush() {
      await catchUp();
      await runner.idle(FLUSH_WAITS);
    },
    async close() {
      await runner.idle(CLOSE_WAITS);
      await catchUp();
    },
  };
}
