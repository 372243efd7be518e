import type { Door } from '../../compose/door.ts';
import { InputError } from '../../core/errors.ts';
import type { Reply } from '../../http/reply.ts';
import type { HttpRequest } from '../../http/request.ts';
import type { Answer } from '../../http/visit.ts';

/** What every server makes of a handler that throws. */
export const FAILURE: Answer = { status: 500, header: () => undefined };

export function requestOf(request: Request, peer: string): HttpRequest {
  const { method, url } = request;
  const hostStart = url.indexOf('//') + 2;
  const pathStart = url.indexOf('/', hostStart);
  const headers: Record<string, string> = Object.fromEntries(request.headers);
  headers.host ??= url.slice(hostStart, pathStart);
  return { method, url: url.slice(pathStart), headers, peer };
}

export function answerOf(response: Response): Answer {
  const header = (name: string): string | string[] | undefined => {
    const value = response.headers.get(name) ?? undefined;
    return name === 'set-cookie' && value !== undefined ? response.headers.getSetCookie() : value;
  };
  return { status: response.status, header };
}

/** A `Response` with status 204 refuses even an empty body. */
export const bodyOf = ({ body }: Reply): string | null => (body === '' ? null : body);

export function responseOf(reply: Reply): Response {
  return new Response(bodyOf(reply), { status: reply.status, headers: reply.headers });
}

/** What the host's `respond` gives. Undefined, with a warning, if it fails. */
export function ownResponse(
  door: Pick<Door<unknown>, 'attempt'>,
  respond: () => Response | Promise<Response>,
): Promise<Response | undefined> {
  return new Promise((resolve) => {
    const call = async (): Promise<void> => {
      const response = await respond();
      // Not `instanceof`: a server may have replaced the global class.
      if (typeof response?.status !== 'number') throw new InputError('respond', 'expected it to return a Response.');
      resolve(response);
    };
    door.attempt('respond', call, () => resolve(undefined));
  });
}
