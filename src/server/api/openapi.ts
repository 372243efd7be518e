import { SESSION_COOKIE } from '../access/cookies.ts';
import { KEY_FORM, KEY_HEADER, takesKey } from './idempotency.ts';
import { type JsonSchema, JsonSchemas } from './json-schemas.ts';
import { PROBLEM } from './problem.ts';
import { mayCall, ROLES, type Route, type RouteTable } from './route.ts';

export interface OpenApiOptions {
  /** The path under which the server is mounted, such as `/admin`. Default: none. */
  readonly base?: string;
}

const ABOUT = `Everything that the Wardline library does. Times are milliseconds since the epoch, and a subject in a path is \
percent-encoded. A list answers with "items" and "next", and errors follow RFC 9457. "x-roles" names who may call a route.`;

const IDEMPOTENCY_KEY = {
  name: KEY_HEADER,
  in: 'header',
  description: 'Makes the write repeatable for 24 hours: the same request with the same key is not carried out again.',
  schema: { type: 'string', pattern: KEY_FORM.source },
};

const REFUSALS = {
  Unauthorized: 'The credentials are missing or not valid.',
  Forbidden: 'The role may not do this.',
  InvalidInput: 'The request is wrong. "field" says where.',
  Problem: 'It was refused or could not be done. "code" says why.',
};

const refusal = (name: keyof typeof REFUSALS) => ({ $ref: `#/components/responses/${name}` });

function parametersOf(place: 'path' | 'query', { properties = {}, required = [] }: JsonSchema) {
  return Object.entries(properties).map(([name, property]) => {
    const { description, ...schema }: JsonSchema = Object(property);
    return { name, in: place, required: place === 'path' || required.includes(name), description, schema };
  });
}

function requestBodyOf({ name, body, streams }: Route, schemas: JsonSchemas) {
  if (streams) return { required: true, content: { [streams]: { schema: { type: 'string' } } } };
  if (!body) return undefined;
  // No body is read as an empty object.
  const required = !body.safeParse({}).success;
  return { required, content: { 'application/json': { schema: schemas.of(body, 'input', `${name}Body`) } } };
}

function responsesOf(route: Route, schemas: JsonSchemas) {
  const { name, status = 200, response, media = [], streams, role, params, query, body } = route;
  const others = Object.fromEntries(media.map((type) => [type, { schema: { type: 'string' } }]));
  const json = streams ? {} : { 'application/json': { schema: schemas.of(response, 'output', `${name}Answer`) } };
  return {
    [status]: { description: 'Success.', content: { ...json, ...others } },
    ...(role !== 'anyone' && { 401: refusal('Unauthorized') }),
    ...(rolesOf(route).length < ROLES.length && { 403: refusal('Forbidden') }),
    ...((params || query || body) && { 422: refusal('InvalidInput') }),
    default: refusal('Problem'),
  };
}

const rolesOf = (route: Route) => ROLES.filter((role) => mayCall(route, { name: role, role }));

function operationOf(route: Route, schemas: JsonSchemas) {
  const { name, tag, summary, description, role, params, query } = route;
  const who = role === 'anyone' ? 'It needs no credentials.' : `Roles: ${rolesOf(route).join(', ')}.`;
  return {
    operationId: name,
    tags: [tag],
    summary,
    description: description ? `${description} ${who}` : who,
    ...(role === 'anyone' ? { security: [] } : { 'x-roles': rolesOf(route) }),
    parameters: [
      ...(params ? parametersOf('path', schemas.of(params, 'input', `${name}Path`)) : []),
      ...(query ? parametersOf('query', schemas.of(query, 'input', `${name}Query`)) : []),
      ...(takesKey(route) ? [{ $ref: '#/components/parameters/IdempotencyKey' }] : []),
    ],
    requestBody: requestBodyOf(route, schemas),
    responses: responsesOf(route, schemas),
  };
}

function described(tables: readonly RouteTable[]): object {
  const schemas = new JsonSchemas();
  const paths: Record<string, Record<string, object>> = {};
  for (const { prefix, routes } of tables)
    for (const route of routes) {
      const path = prefix + route.path;
      paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route, schemas) };
    }
  const content = { 'application/problem+json': { schema: schemas.of(PROBLEM, 'output', 'Problem') } };
  return {
    openapi: '3.1.0',
    info: { title: 'Wardline', version: '1', description: ABOUT },
    security: [{ bearer: [] }, { session: [] }],
    tags: [...new Set(tables.flatMap(({ routes }) => routes.map(({ tag }) => tag)))].map((name) => ({ name })),
    paths,
    components: {
      schemas: schemas.components,
      parameters: { IdempotencyKey: IDEMPOTENCY_KEY },
      responses: Object.fromEntries(
        Object.entries(REFUSALS).map(([name, description]) => [name, { description, content }]),
      ),
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer', description: 'An API token.' },
        session: {
          type: 'apiKey',
          in: 'cookie',
          name: SESSION_COOKIE,
          description: "The console's session. A write also needs X-CSRF-Token, from GET /api/v1/session.",
        },
      },
    },
  };
}

const documents = new WeakMap<readonly RouteTable[], object>();

/** OpenAPI 3.1, from the very schemas that check the requests. */
export function openApiDocument(tables: readonly RouteTable[], { base }: OpenApiOptions = {}): object {
  const document = documents.get(tables) ?? described(tables);
  documents.set(tables, document);
  return { ...document, servers: [{ url: base || '/' }] };
}
