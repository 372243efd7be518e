export interface RequestLine {
  readonly method: string;
  readonly target: string;
}

const METHOD = /^[A-Za-z][\w-]{0,31}$/;
const TARGET_WITHOUT_PROTOCOL = /^(?:\/|https?:\/\/)/i;

export function requestOf(method: string, target: string): RequestLine | undefined {
  return target !== '' && target !== '-' && (method === 'GET' || METHOD.test(method)) ? { method, target } : undefined;
}

/** Splits `GET /path HTTP/1.1`. The target may hold spaces, as a careless scanner sends them. */
export function parseRequestLine(text: string): RequestLine | undefined {
  const methodEnd = text.indexOf(' ');
  if (methodEnd < 0) return undefined;
  const method = text.slice(0, methodEnd);
  const lastSpace = text.lastIndexOf(' ');
  if (text.startsWith('HTTP/', lastSpace + 1)) return requestOf(method, text.slice(methodEnd + 1, lastSpace).trim());
  const target = text.slice(methodEnd + 1).trim();
  return TARGET_WITHOUT_PROTOCOL.test(target) ? requestOf(method, target) : undefined;
}
