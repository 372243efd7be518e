import { type Column, columnsByName, headerColumn } from './layout.ts';

const VARIABLES = columnsByName({
  time: ['msec', 'time_iso8601', 'time_local'],
  peer: ['remote_addr', 'realip_remote_addr', 'proxy_protocol_addr'],
  request: ['request'],
  method: ['request_method'],
  target: ['request_uri'],
  path: ['uri', 'document_uri'],
  query: ['args', 'query_string'],
  status: ['status'],
  'header:host': ['http_host', 'host', 'server_name'],
  'header:x-forwarded-for': ['http_x_forwarded_for', 'proxy_add_x_forwarded_for'],
  'header:content-type': ['content_type'],
  'header:content-length': ['content_length'],
});

/** What an nginx variable holds, if replay has a use for it. */
export function nginxColumn(variable: string): Column | undefined {
  return VARIABLES.get(variable) ?? (variable.startsWith('http_') ? headerColumn(variable.slice(5)) : undefined);
}
