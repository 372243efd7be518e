import type { API_ROUTES } from '../../src/server/api/routes.ts';

type Routes = { [Each in (typeof API_ROUTES)[number] as `${Each['method']} ${Each['path']}`]: Each };

/** A route as it is written in the docs: `GET /cases/{id}`. */
export type Line = keyof Routes;
export type ReadLine = Extract<Line, `GET ${string}`>;

type Call<L extends Line> = Parameters<Routes[L]['handle']>[0];

/** What a route answers. */
export type Answer<L extends Line> = Exclude<Awaited<ReturnType<Routes[L]['handle']>>, Response>;

/** One of the items of a route that lists. */
export type Item<L extends Line> = Answer<L> extends { readonly items: readonly (infer Each)[] } ? Each : never;

export type Body<L extends Line> = Call<L>['body'];
/** Partial, because the route's own type has the defaults filled in. */
export type Query<L extends Line> = Partial<Call<L>['query']>;

type Part<Name extends string, Value> = [Value] extends [undefined]
  ? { readonly [Key in Name]?: undefined }
  : Partial<Value> extends Value
    ? { readonly [Key in Name]?: Value }
    : { readonly [Key in Name]: Value };

export type Input<L extends Line> = Part<'params', Call<L>['params']> & Part<'query', Query<L>> & Part<'body', Body<L>>;

/** The input, which may be left out if no part of it is required, and what follows it. */
export type InputThen<Given, Rest extends unknown[] = []> =
  Partial<Given> extends Given ? [input?: Given, ...Partial<Rest>] : [input: Given, ...Rest];

export type Role = Parameters<Routes[Line]['handle']>[0]['principal']['role'];
