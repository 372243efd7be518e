// What the replay command loads once it runs, so that other commands do not pay for it.
export { replayPage } from '../replay/html/page.ts';
export { otherPresets } from '../replay/other-presets.ts';
export { replayLogs } from '../replay/replay.ts';
export { ReplayStore } from '../replay/replay-store.ts';
export { checkReportPath, writeReport } from '../replay/report-file.ts';
export { replayText } from '../replay/report-text.ts';
export { loadPolicy } from './load-policy.ts';
export { keepHeapSmall } from './small-heap.ts';
