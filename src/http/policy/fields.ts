import { MOST_POINTS } from '../../core/signal.ts';
import { mode, number, setting, textThat } from '../../engine/policy/fields.ts';

export const points = number(0, MOST_POINTS);

export const path = textThat(
  (text) => /^[/*][^?#]{0,1000}$/.test(text),
  (value) => `${value} is not a path pattern. Start it with / and leave out the query.`,
);

export const detectorMode = setting(mode, 'monitor records its findings without acting on them; off removes it.');
