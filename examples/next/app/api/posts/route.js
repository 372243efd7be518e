import { routeGuard } from 'wardline/fetch';
import { getWard } from '../../../lib/ward.js';

// Stands in for your session: anybody can send this header.
function subject({ headers }) {
  const user = headers.get('x-user');
  return user && `user:${user}`;
}

export async function POST(request) {
  const ward = await getWard();
  const refusal = await routeGuard(ward, { state: 'restricted', subject })(request);
  if (refusal) return refusal;

  const author = subject(request);
  if (!author) return Response.json({ error: 'Sign in first.' }, { status: 401 });
  const { text } = await request.json().catch(() => ({}));
  if (typeof text !== 'string') return Response.json({ error: 'Send JSON with a text.' }, { status: 400 });
  if (/buy now/i.test(text)) await ward.report(author, { type: 'spam', points: 60 });
  return Response.json({ posted: text });
}
