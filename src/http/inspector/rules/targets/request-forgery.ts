import type { InspectorRule } from '../../rule.ts';

export const requestForgery: InspectorRule = { name: 'request_forgery', reads: [], hints: [], judge: () => undefined };
