import * as z from 'zod/mini';
import { section, setting } from '../engine/policy/fields.ts';
import type { AiSettings } from './settings.ts';

/** Each is on by default. Switching one off keeps its settings for when it is switched on again. */
export type Switches = {
  readonly [Name in 'screen' | 'tools' | 'approvals' | 'output' | 'normalize' | 'html' | 'links']?: boolean;
};

const like = (what: string) => setting(z.boolean(), `False is as ${what}.`);

export const SWITCHES_SCHEMA = section({
  screen: like('screen.mode: off'),
  tools: like('tools.mode: off'),
  approvals: like('approvals.mode: off'),
  output: like('output.mode: off'),
  normalize: like('every step of screen.normalize switched off'),
  html: like('output.html: keep'),
  links: like('output.links: keep'),
});

export function switched(settings: AiSettings): AiSettings {
  const { enabled = {}, screen, tools, approvals, output } = settings;
  const unless = <const Change>(name: keyof Switches, change: Change) => enabled[name] === false && change;
  const off = { mode: 'off' } as const;
  return {
    ...settings,
    screen: { ...screen, ...unless('screen', off), ...unless('normalize', { normalize: { all: false } }) },
    tools: { ...tools, ...unless('tools', off) },
    approvals: { ...approvals, ...unless('approvals', off) },
    output: {
      ...output,
      ...unless('output', off),
      ...unless('html', { html: 'keep' }),
      ...unless('links', { links: 'keep' }),
    },
  };
}
