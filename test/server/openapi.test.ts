import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it } from 'vitest';
import { TABLES } from '../../src/server/api/routes.ts';
import { openApi } from './api.ts';

const ROUTES = TABLES.flatMap(({ prefix, routes }) => routes.map((route) => ({ ...route, path: prefix + route.path })));

async function served() {
  const api = await openApi();
  const { json: document } = await api.call('GET //openapi.json', undefined, { as: null });
  const operationOf = ({ path, method }) => document.paths[path][method.toLowerCase()];
  return { ...api, document, operationOf };
}

it('is valid OpenAPI 3.1, and every reference in it leads somewhere', async () => {
  const { document } = await served();
  const validator = new Validator();
  expect(await validator.validate(document)).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
});

it('has every route once, with its parameters and roles, and no security on just those for anyone', async () => {
  const { document, operationOf } = await served();
  expect(document.security).toEqual([{ bearer: [] }, { session: [] }]);
  expect(Object.values(document.paths).flatMap(Object.keys)).toHaveLength(ROUTES.length);
  expect(new Set(ROUTES.map(({ name }) => name)).size).toBe(ROUTES.length);
  for (const route of ROUTES) {
    const { security, parameters, 'x-roles': roles = [] } = operationOf(route);
    expect(security, route.name).toEqual(route.role === 'anyone' ? [] : undefined);
    expect(roles.includes('service'), route.name).toBe(route.service === true && route.role !== 'anyone');
    const inPath = parameters.filter((each) => each.in === 'path').map(({ name }) => `{${name}}`);
    expect(inPath, route.name).toEqual(route.path.match(/\{\w+\}/g) ?? []);
  }
});

it('describes real requests, answers and errors, and lets only answers have more fields', async () => {
  const { document, operationOf, call } = await served();
  const ajv = new Ajv2020({ strict: false, validateFormats: false });
  for (const [name, schema] of Object.entries(document.components.schemas))
    expect(ajv.validateSchema(schema), name).toBe(true);
  const fits = ({ content }, value) =>
    ajv.validate({ allOf: [Object.values(content)[0].schema], components: document.components }, value);

  const report = operationOf({ method: 'POST', path: '/api/v1/signals' });
  const body = { subject: 'user:1', signals: [{ type: 'spam', severity: 'fatal' }] };
  const { json: standing } = await call('POST /signals', body);
  expect(fits(report.requestBody, body)).toBe(true);
  expect(fits(report.requestBody, { ...body, actor: 'ops' })).toBe(false);
  expect(report.responses[200].content['application/json'].schema).toEqual({ $ref: '#/components/schemas/Standing' });
  expect(fits(report.responses[200], { ...standing, more: 1 })).toBe(true);
  expect(fits(report.responses[200], { ...standing, score: 'high' })).toBe(false);

  const explain = operationOf({ method: 'GET', path: '/api/v1/subjects/{subject}/explain' });
  expect(fits(explain.responses[200], (await call('GET /subjects/user:1/explain')).json)).toBe(true);
  expect(fits(document.components.responses.InvalidInput, (await call('POST /signals', {})).json)).toBe(true);
});

it('names the path under which the server is mounted', async () => {
  const { app, document } = await served();
  const mounted = await app(new Request('http://wardline.test/openapi.json'), { prefix: '/staff/wardline' });
  expect(document.servers).toEqual([{ url: '/' }]);
  expect(await mounted.json()).toEqual({ ...document, servers: [{ url: '/staff/wardline' }] });
});
