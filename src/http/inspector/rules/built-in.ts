import type { InspectorRule } from '../rule.ts';
import { javaInjection } from './code/java-injection.ts';
import { nodeInjection } from './code/node-injection.ts';
import { phpInjection } from './code/php-injection.ts';
import { templateInjection } from './code/template-injection.ts';
import { scannerAgent } from './scanner-agent.ts';
import { secretFiles } from './secret-files.ts';
import { commandInjection } from './shell/command-injection.ts';
import { nosqlInjection } from './sql/nosql-injection.ts';
import { sqlInjection } from './sql/sql-injection.ts';
import { fileInclusion } from './targets/file-inclusion.ts';
import { requestForgery } from './targets/request-forgery.ts';
import { traversal } from './traversal.ts';
import { xss } from './xss/xss.ts';

export const BUILT_IN_RULES: readonly InspectorRule[] = [
  secretFiles,
  traversal,
  scannerAgent,
  sqlInjection,
  nosqlInjection,
  xss,
  commandInjection,
  fileInclusion,
  requestForgery,
  phpInjection,
  javaInjection,
  nodeInjection,
  templateInjection,
];
