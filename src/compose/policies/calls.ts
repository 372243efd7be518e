import { InputError, PolicyError } from '../../core/errors.ts';
import { parseChoice, parseCount, parseFlag, parseOptions } from '../../core/input.ts';
import { MODES } from '../../core/mode.ts';
import type { PolicyCalls } from '../features/policies-api.ts';
import { asPolicyInput } from '../policy.ts';
import type { Runtime } from '../runtime.ts';
import { parseText, readDraft } from './draft.ts';
import { editText } from './edit-text.ts';
import { laggingProcesses } from './lags.ts';
import type { LivePolicy } from './live-policy.ts';
import { isModePath, modesOf } from './modes.ts';
import { parseVersion, readOnlyOf, saveVersion } from './save.ts';
import { textOf } from './text.ts';
import { historyOf, newestVersion, versionNumbered } from './versions.ts';

const DRAFT = ['trusted', 'folder'];
const CHANGE = ['actor', 'base', 'note', 'trusted', 'takeOver'];

const redacts = (options: unknown): boolean => parseFlag(parseOptions(options, 'options', ['redact']).redact, 'redact');

export function policyCalls(runtime: Runtime, live: LivePolicy): PolicyCalls['policies'] {
  const { engine, featureCalls } = runtime;
  const { store } = engine;
  const draftOf = async (text: unknown, options: Record<string, unknown>) =>
    readDraft(runtime, live.reading, await newestVersion(store), parseText(text), options);

  return {
    async current(options) {
      const newest = await newestVersion(store);
      const row = live.isPinned && live.reading.role !== 'command' ? live.row : newest;
      const lagging = await laggingProcesses(engine, newest.version);
      return { ...textOf(row, redacts(options)), readOnly: readOnlyOf(row), lagging };
    },
    get: async (version, options) =>
      textOf(await versionNumbered(store, parseVersion(version, 'version')), redacts(options)),
    async history(options) {
      const { before, limit = 50 } = parseOptions(options, 'options', ['before', 'limit']);
      const below = before === undefined ? undefined : parseVersion(before, 'before');
      return historyOf(store, below, parseCount(limit, 'limit', 200));
    },
    async modes() {
      await live.catchUp();
      return modesOf(runtime.policy, await featureCalls.overturns());
    },
    async check(text, options) {
      try {
        const { policy } = await draftOf(text, parseOptions(options, 'options', DRAFT));
        return { valid: true, problems: [], modes: modesOf(policy, await featureCalls.overturns()) };
      } catch (error) {
        if (error instanceof PolicyError) return { valid: false, problems: error.problems, modes: [] };
        throw error;
      }
    },
    async withMode(text, path, mode) {
      if (!Array.isArray(path) || !path.every((key) => typeof key === 'string') || !isModePath(path))
        throw new InputError('path', 'is not the path of a mode.', 'Take it from the list of modes.');
      return editText(parseText(text), [[path, parseChoice(mode, 'mode', MODES)]]);
    },
    async backtest(text, options = {}) {
      const given = parseOptions(options, 'options', [...DRAFT, 'track', 'limit', 'signal', 'onProgress']);
      const { trusted: _trusted, folder: _folder, ...rest } = options;
      const { source } = await draftOf(text, given);
      await live.catchUp();
      return featureCalls.backtest({ ...rest, policy: asPolicyInput(source) });
    },
    async apply(text, options) {
      const given = parseOptions(options, 'options', [...CHANGE, 'folder']);
      return textOf(await saveVersion(runtime, live, parseText(text), given));
    },
    async rollback(version, options) {
      const given = parseOptions(options, 'options', CHANGE);
      const earlier = await versionNumbered(store, parseVersion(version, 'version'));
      const folder = (given.trusted === true && earlier.folder) || undefined;
      return textOf(await saveVersion(runtime, live, textOf(earlier).text, { ...given, folder }, earlier));
    },
  };
}
