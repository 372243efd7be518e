import type { ConversationOptions } from '../../ai/conversation-api.ts';
import type { Tool, ToolDefinition, ToolTraits } from '../../ai/tools/tool.ts';
import type { Guardrails } from '../../compose/features/ai-api.ts';
import { InputError } from '../../core/errors.ts';
import { isRecord, parseFlag, parseOptions } from '../../core/input.ts';
import { suggestion } from '../../text/nearest.ts';
import { quoted } from '../../text/printable.ts';
import { type AgentOptions, guardrailsOf, type Ward } from './options.ts';
import { Recent } from './recent.ts';
import { Turn } from './turn.ts';

/** What the framework knows of a tool. `run` is for a call that is approved after its request has ended. */
type Described = Pick<ToolDefinition, 'name' | 'description' | 'input' | 'destructive' | 'run'>;

function parseTraits(given: unknown = {}): Map<string, ToolTraits> {
  if (!isRecord(given)) throw new InputError('traits', `expected an object, not ${quoted(given)}.`);
  return new Map(
    Object.entries(given).map(([name, traits = {}]) => {
      if (!isRecord(traits)) throw new InputError(`traits.${name}`, `expected an object, not ${quoted(traits)}.`);
      return [name, traits];
    }),
  );
}

/** What an adapter sets up once. It holds nothing of a user but by the conversation's key. */
export class AgentGuard {
  readonly trustsAttachments: boolean;
  /** The firewall's own notices, which are not a tool's untrusted words. */
  readonly notices = new Recent();
  /** Cleaned reasoning and its original, since providers sign reasoning and want it back unchanged. */
  readonly thoughts = new Recent();
  readonly #ai: Guardrails;
  readonly #traits: Map<string, ToolTraits>;
  readonly #tools = new Map<string, Tool>();

  constructor(ward: Ward, { traits, trustAttachments }: AgentOptions = {}) {
    this.#ai = guardrailsOf(ward);
    this.#traits = parseTraits(traits);
    this.trustsAttachments = parseFlag(trustAttachments, 'trustAttachments');
  }

  /** `unheld` are the tools that run elsewhere, such as at the provider, where no trait but `trusted` can apply. */
  checkTraits(held: readonly string[], unheld: readonly string[]): void {
    for (const [name, traits] of this.#traits) {
      if (held.includes(name)) continue;
      if (!unheld.includes(name))
        throw new InputError(`traits.${name}`, 'is not one of the tools.', suggestion(name, [...held, ...unheld]));
      const other = Object.keys(traits).find((trait) => trait !== 'trusted');
      if (other) throw new InputError(`traits.${name}.${other}`, 'cannot apply to a tool that does not run here.');
      parseFlag(parseOptions(traits, name, ['trusted']).trusted, `traits.${name}.trusted`);
    }
  }

  isTrusted(name: string): boolean {
    return this.#traits.get(name)?.trusted === true;
  }

  /** Registers a tool with the firewall the first time that its name is seen. */
  tool(name: string, describe: () => Omit<Described, 'name'>): Tool {
    const tool = this.#tools.get(name) ?? this.#define({ name, ...describe() });
    this.#tools.set(name, tool);
    return tool;
  }

  #define({ destructive, ...described }: Described): Tool {
    return this.#ai.tool({ destructive, ...this.#traits.get(described.name), ...described });
  }

  turn(conversation: ConversationOptions): Turn {
    return new Turn(this, this.#ai.conversation(conversation));
  }
}
