import { COMPATIBLE_TABLE } from '../compatible/table.ts';
import type { RouteTable } from './route.ts';
import { ACTIVITY_ROUTES } from './routes/activity.ts';
import { AI_LOG_ROUTES } from './routes/ai-logs.ts';
import { AI_TEXT_ROUTES } from './routes/ai-text.ts';
import { ANSWER_STREAM_ROUTES } from './routes/answer-streams.ts';
import { APPEAL_ROUTES } from './routes/appeals.ts';
import { APPROVAL_ROUTES } from './routes/approvals.ts';
import { AUDIT_TRAIL_ROUTES } from './routes/audit-trail.ts';
import { CASE_DECISION_ROUTES } from './routes/case-decisions.ts';
import { CASE_ROUTES } from './routes/cases.ts';
import { CONVERSATION_ROUTES } from './routes/conversations.ts';
import { FLAG_ROUTES } from './routes/flags.ts';
import { FORM_ROUTES } from './routes/forms.ts';
import { INSIGHT_ROUTES } from './routes/insight.ts';
import { LIST_ROUTES } from './routes/lists.ts';
import { OPERATION_ROUTES } from './routes/operations.ts';
import { POLICY_ROUTES } from './routes/policy.ts';
import { PRIVACY_ROUTES } from './routes/privacy.ts';
import { REPORT_ROUTES } from './routes/reports.ts';
import { REQUEST_ROUTES } from './routes/requests.ts';
import { SESSION_ROUTES } from './routes/session.ts';
import { SIGNAL_ROUTES } from './routes/signals.ts';
import { STANDING_ROUTES } from './routes/standings.ts';
import { STATEMENT_LINK_ROUTES } from './routes/statement-links.ts';
import { TOKEN_ROUTES } from './routes/tokens.ts';
import { TOOL_CALL_ROUTES } from './routes/tool-calls.ts';
import { USER_ROUTES } from './routes/users.ts';

/** Each group is a list of routes. Their types are kept for the console's client. */
export const API_ROUTES = [
  ...SESSION_ROUTES,
  ...USER_ROUTES,
  ...TOKEN_ROUTES,
  ...AUDIT_TRAIL_ROUTES,
  ...STATEMENT_LINK_ROUTES,
  ...STANDING_ROUTES,
  ...SIGNAL_ROUTES,
  ...ACTIVITY_ROUTES,
  ...FORM_ROUTES,
  ...REQUEST_ROUTES,
  ...LIST_ROUTES,
  ...CASE_ROUTES,
  ...CASE_DECISION_ROUTES,
  ...REPORT_ROUTES,
  ...APPEAL_ROUTES,
  ...FLAG_ROUTES,
  ...CONVERSATION_ROUTES,
  ...ANSWER_STREAM_ROUTES,
  ...TOOL_CALL_ROUTES,
  ...AI_TEXT_ROUTES,
  ...APPROVAL_ROUTES,
  ...AI_LOG_ROUTES,
  ...OPERATION_ROUTES,
  ...PRIVACY_ROUTES,
  ...INSIGHT_ROUTES,
  ...POLICY_ROUTES,
  // One line for each group.
];

export const TABLES: readonly RouteTable[] = [{ prefix: '/api/v1', routes: API_ROUTES }, COMPATIBLE_TABLE];
