import { markupStage } from '../../src/ai/markdown/sanitizer.ts';
import { compileMarkupPolicy } from '../../src/ai/markdown/settings.ts';
import { Mistakes } from '../../src/engine/policy/mistakes.ts';
import { runWhole } from '../../src/text/stage.ts';
import { GOOD_HOST } from './documents.ts';

export function stageFor(settings = {}, count = () => {}) {
  const policy = compileMarkupPolicy({ allowHosts: [GOOD_HOST], ...settings }, new Mistakes([]), 'balanced');
  return markupStage(policy, count);
}

export const sanitize = (text, settings = {}) => runWhole(stageFor(settings), text);

/** What each push gives, and then the end. The sizes of the chunks repeat. */
export function streamed(text, sizes, settings = {}) {
  const stage = stageFor(settings);
  const pieces = [];
  for (let at = 0; at < text.length; ) {
    const size = sizes[pieces.length % sizes.length];
    pieces.push(stage.push(text.slice(at, at + size)));
    at += size;
  }
  return [...pieces, stage.end()];
}
