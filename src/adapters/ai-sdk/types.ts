import type { LanguageModelMiddleware } from 'ai';

// By way of the middleware, so that they follow the installed version of the provider specification.
type Generate = NonNullable<LanguageModelMiddleware['wrapGenerate']>;
type Stream = Awaited<ReturnType<NonNullable<LanguageModelMiddleware['wrapStream']>>>['stream'];

export type Params = Parameters<Generate>[0]['params'];
export type Message = Params['prompt'][number];
export type Generated = Awaited<ReturnType<Generate>>;
export type Content = Generated['content'][number];
export type StreamPart = Stream extends ReadableStream<infer Part> ? Part : never;
