import { randomUUID } from 'node:crypto';
import type { ConversationOptions } from '../ai/conversation-api.ts';
import type { ToolContext, ToolTraits } from '../ai/tools/tool.ts';
import { InputError, messageOf } from '../core/errors.ts';
import { isRecord, parseOptions } from '../core/input.ts';
import { quoted } from '../text/printable.ts';
import { guardrailsOf, type Ward } from './agents/options.ts';
import { noticeOf, type Words, withWords, wordsOf } from './mcp/results.ts';
import { type ArgumentsOf, inputOf } from './mcp/schema.ts';

export { toolContext } from './agents/tool-context.ts';

/** What the server's authentication found out about a request. */
export interface AuthInfo {
  readonly clientId: string;
  readonly scopes: readonly string[];
  readonly extra?: Readonly<Record<string, unknown>>;
}

export interface GuardToolsOptions {
  /** Who is signed in. Default: `user:` and the `sub` in the auth info's `extra`, or nobody. */
  subject?(auth: AuthInfo): ConversationOptions['subject'];
  /** The values of owner keys, such as `{ account_id: 7 }`. Default: none. */
  owners?(auth: AuthInfo): ConversationOptions['owners'];
  /** The conversation's id. Default: one for each user, or else for each session. */
  conversation?(request: { readonly auth?: AuthInfo; readonly sessionId?: string }): ConversationOptions['id'];
}

export interface ToolConfig {
  readonly description?: string;
  readonly inputSchema?: object;
  readonly annotations?: {
    readonly readOnlyHint?: boolean;
    readonly destructiveHint?: boolean;
    readonly openWorldHint?: boolean;
    readonly [other: string]: unknown;
  };
}

/** The SDK's last argument to a callback. A call that is approved after its request has ended gets only this much. */
export interface CallbackContext {
  readonly wardline: ToolContext;
}

type Callback<Config, Context, Result> = Config extends { readonly inputSchema: infer Schema }
  ? (args: ArgumentsOf<Schema>, context: Context) => Result
  : (context: Context) => Result;

/** The results of the two SDKs have this in common. */
interface ToolResult {
  content: ({ type: 'text'; text: string } | { type: 'image' | 'audio' | 'resource' | 'resource_link' })[];
}

/** Gives the three arguments of `registerTool`, for any number of servers. `traits` go over the annotations' hints. */
export type GuardTool = <Config extends ToolConfig, Result extends ToolResult, Context = CallbackContext>(
  name: string,
  config: Config,
  callback: Callback<Config, Context, unknown> & ((...given: never[]) => Result | Promise<Result>),
  traits?: ToolTraits,
) => [name: string, config: Config, callback: (...given: unknown[]) => Promise<Result>];

function traitsOf({ readOnlyHint, destructiveHint, openWorldHint }: ToolConfig['annotations'] = {}): ToolTraits {
  const readOnly = readOnlyHint === true;
  // The protocol gives `destructiveHint` no meaning on a read-only tool.
  return { readOnly, local: openWorldHint === false, destructive: readOnly ? false : destructiveHint };
}

const signedIn = ({ extra }: AuthInfo): string | null =>
  typeof extra?.sub === 'string' || typeof extra?.sub === 'number' ? `user:${extra.sub}` : null;

/** Guards the tools of an MCP server, in either generation of the SDK. Guard each tool once, at start-up. */
export function guardTools(ward: Ward, options: GuardToolsOptions = {}): GuardTool {
  const ai = guardrailsOf(ward);
  for (const [name, value] of Object.entries(parseOptions(options, 'options', ['subject', 'owners', 'conversation'])))
    if (value !== undefined && typeof value !== 'function') throw new InputError(name, 'expected a function.');
  const { subject: subjectOf = signedIn, owners: ownersOf, conversation: idOf } = options;
  const anonymous = randomUUID();

  function conversationOf(request: { sessionId?: string; authInfo?: AuthInfo; http?: { authInfo?: AuthInfo } }) {
    const { sessionId } = request;
    const auth = request.http?.authInfo ?? request.authInfo;
    const subject = auth && subjectOf(auth);
    const owners = auth && ownersOf?.(auth);
    const user = ai.conversation({ id: 'mcp', subject }).subject;
    // A client keeps its model's context when it connects again, so a known user's conversation outlives the session.
    const id = idOf ? idOf({ auth, sessionId }) : `mcp:${user ?? sessionId ?? anonymous}`.slice(0, 256);
    return ai.conversation({ id, subject, owners });
  }

  return (name, config, callback, traits = {}) => {
    if (!isRecord(config)) throw new InputError('config', `expected an object, not ${quoted(config)}.`);
    if (typeof callback !== 'function') throw new InputError('callback', 'expected a function.');
    const { description, inputSchema, annotations }: ToolConfig = config;
    const call = callback as (...given: unknown[]) => unknown;
    const run = async (args: unknown, context: object) => (inputSchema ? call(args, context) : call(context));
    const tool = ai.tool({
      ...traitsOf(annotations),
      ...traits,
      name,
      description,
      input: inputOf(inputSchema),
      run: (args, wardline) => run(args, { wardline }),
    });

    async function guarded(...given: unknown[]): Promise<object> {
      const request = Object(given.at(-1));
      const chat = conversationOf(request);
      let result: unknown;
      try {
        const outcome = await chat.call(tool, inputSchema ? given[0] : {}, {
          async run(args, wardline) {
            result = await run(args, { ...request, wardline });
            return wordsOf(result);
          },
        });
        const { forModel } = outcome;
        return typeof forModel === 'string' ? noticeOf(forModel) : withWords(Object(result), forModel as Words);
      } catch (error) {
        // The SDK gives the client an error's message, which a remote service may have written.
        const message = messageOf(error);
        const { content } = await chat.read(message, { source: name, trusted: traits.trusted });
        if (content === message) throw error;
        return noticeOf(content);
      }
    }
    return [name, config, guarded as never];
  };
}
