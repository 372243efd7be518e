import { createSetting } from '../lib/setting.ts';

export const theme = createSetting('theme', ['system', 'light', 'dark']);

const apply = (): void => document.documentElement.setAttribute('data-theme', theme.get());
apply();
theme.subscribe(apply);
