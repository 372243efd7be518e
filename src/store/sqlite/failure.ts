import { messageOf, StoreError, WardlineError } from '../../core/errors.ts';

/** Both drivers pass on SQLite's own wording, while their codes differ. */
export function storeFailure(error: unknown, path: string): WardlineError {
  if (error instanceof WardlineError) return error;
  const message = messageOf(error);
  if (/is locked|locking protocol/.test(message)) {
    const remedy = 'Another program holds it; try again once that one has finished.';
    return new StoreError('store_locked', `The store ${path} is locked.`, { remedy, cause: error });
  }
  if (/disk is full|ENOSPC/.test(message)) {
    return new StoreError('store_full', `The disk that holds ${path} is full.`, {
      remedy: 'Free some space.',
      cause: error,
    });
  }
  if (/not a database|malformed/.test(message)) {
    const remedy = 'Check the path, or restore the file from a backup.';
    return new StoreError('store_unreadable', `${path} is not a sound SQLite file (${message}).`, {
      remedy,
      cause: error,
    });
  }
  if (/unable to open|directory does not exist|readonly|EACCES|EROFS|ENOTDIR|EEXIST/.test(message)) {
    const remedy = 'The path must name a file, in a folder that this user may write to.';
    return new StoreError('store_unreadable', `The store ${path} cannot be opened for writing (${message}).`, {
      remedy,
      cause: error,
    });
  }
  const remedy = /disk I\/O/.test(message)
    ? 'Check the disk, its free space and any quota or file size limit.'
    : undefined;
  return new StoreError('store_failed', `The store ${path} failed: ${message}.`, { remedy, cause: error });
}
