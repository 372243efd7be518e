import type { Conversation, ConversationOptions } from '../../ai/conversation-api.ts';
import type { Call } from './route.ts';

type AboutConversation = Call<{ readonly conversation: string }, unknown, Omit<ConversationOptions, 'id'>>;

export function conversationOf({ ward, params, body: { subject, owners } }: AboutConversation): Conversation {
  return ward.ai.conversation({ id: params.conversation, subject, owners });
}
