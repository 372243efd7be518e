import { combined } from './combined.ts';
import type { LogFormat } from './format.ts';

/** Makes the formats to try on one file. */
export type FormatsForFile = () => readonly LogFormat[];

export function chooseFormats(_format: string | undefined): FormatsForFile {
  return () => [combined];
}
