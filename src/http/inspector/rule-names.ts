/** The built-in rules' names, apart from the rules so that a policy can be checked without loading their lists. */
export const INSPECTOR_RULES: readonly string[] = Object.freeze(['secret_files', 'traversal', 'scanner_agent']);
