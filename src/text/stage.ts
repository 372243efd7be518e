/** One pass over streamed text. The joined output is the same however the input is split, even inside a surrogate pair. */
export interface Stage {
  /** Gives what can no longer change. */
  push(chunk: string): string;
  /** Gives the rest. */
  end(): string;
}

export function chain(stages: readonly Stage[]): Stage {
  return {
    push: (chunk) => stages.reduce((text, stage) => (text === '' ? '' : stage.push(text)), chunk),
    end: () => stages.reduce((text, stage) => (text === '' ? '' : stage.push(text)) + stage.end(), ''),
  };
}

export const runWhole = (stage: Stage, text: string): string => stage.push(text) + stage.end();
