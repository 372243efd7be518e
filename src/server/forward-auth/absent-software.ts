import { parseChoice } from '../../core/input.ts';
import { softwareOf } from '../../http/probes/software.ts';
import { PROBES, QUERY_PROBES } from '../../http/probes/software-paths.ts';

const CHOICES = ['none', ...new Set([...Object.keys(PROBES), ...Object.keys(QUERY_PROBES)].sort())];

/** From the families of software that a site runs, or `none`, to a test for URLs that ask for any other. */
export function absentSoftware(runs: readonly string[], field: string): (url: string) => boolean {
  const present = new Set(runs.map((name) => parseChoice(name, field, CHOICES)));
  return (url) => {
    const sought = softwareOf(url);
    return sought !== undefined && !present.has(sought.software);
  };
}
