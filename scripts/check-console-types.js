// Checks the console's types. It takes its routes' types from src, whose own mistakes are for `tsc` to find: the
// browser's declarations differ from those of Node.js, so here it would seem to have some.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const folder = fileURLToPath(new URL('../console', import.meta.url));
const { config } = ts.readConfigFile(`${folder}/tsconfig.json`, ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
const program = ts.createProgram(fileNames, options);

const mistakes = [
  ...errors,
  ...program.getOptionsDiagnostics(),
  ...fileNames
    .map((name) => program.getSourceFile(name))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
];
const host = { getCanonicalFileName: String, getCurrentDirectory: process.cwd, getNewLine: () => '\n' };
process.stderr.write(ts.formatDiagnostics(mistakes, host));
process.exitCode = mistakes.length > 0 ? 1 : 0;
