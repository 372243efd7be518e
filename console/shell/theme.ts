import { createStore } from '../lib/store.ts';

export type Theme = 'system' | 'light' | 'dark';

const SETTING = 'wardline.theme';
const saved = localStorage.getItem(SETTING);

export const theme = createStore<Theme>(saved === 'light' || saved === 'dark' ? saved : 'system');

document.documentElement.dataset.theme = theme.get();
theme.subscribe(() => {
  document.documentElement.dataset.theme = theme.get();
  localStorage.setItem(SETTING, theme.get());
});
