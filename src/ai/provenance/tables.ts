import { defineTable } from '../../store/contract.ts';

/** That a reader has read untrusted content in a conversation. Both are keyed hashes; a visitor is the empty text. */
export const MARKS = defineTable({
  name: 'ai_marks',
  columns: { conversation: 'text', reader: 'text' },
  key: ['conversation', 'reader'],
  appendOnly: true,
});

/** What else is known of one reader's conversation. Losing it can only make the firewall stricter. */
export const CONVERSATIONS = defineTable({
  name: 'ai_conversations',
  columns: {
    id: 'text',
    subject: 'text?',
    /** A JSON list of where the untrusted content came from. */
    sources: 'text',
    /** A JSON list of keyed hashes of the recipients and ids that the user wrote. */
    words: 'text',
    changed_at: 'integer',
  },
  key: ['id'],
  indexes: [{ on: ['subject'], sparse: true }, { on: ['changed_at'] }],
});
