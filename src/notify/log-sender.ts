import { printable } from '../text/printable.ts';
import { type BlockNotice, botguardianLogEntry } from './botguardian.ts';
import type { Notice, Sender } from './notice.ts';
import type { NoticeLogger } from './options.ts';
import type { LogSettings } from './settings.ts';
import { headlineOf } from './wording.ts';

/** Not every logger escapes its fields, and none escapes all that a terminal obeys. */
function harmless(fields: object): object {
  return JSON.parse(JSON.stringify(fields), (_key, value) => (typeof value === 'string' ? printable(value) : value));
}

const levelOf = ({ type }: Notice): keyof NoticeLogger =>
  type === 'wardline.ban' || type === 'wardline.digest' ? 'warn' : 'info';

export function logSender({ format }: LogSettings, logger: NoticeLogger | undefined): Sender {
  return {
    async send(notice, { id }) {
      const [fields, message] =
        format === 'botguardian'
          ? botguardianLogEntry(notice as BlockNotice)
          : [{ notice: { id, ...notice } }, headlineOf(notice)];
      const write = async (): Promise<unknown> => logger?.[levelOf(notice)](harmless(fields), message);
      // A sink that is missing, failing or slow is ignored: a complaint would only go to the same log.
      write().catch(() => {});
    },
  };
}
