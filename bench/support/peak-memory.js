// Loaded into a measured process with --import. On exit it writes the peak resident size, in bytes, to descriptor 3.
import { writeSync } from 'node:fs';

process.once('exit', () => writeSync(3, String(process.resourceUsage().maxRSS * 1024)));
