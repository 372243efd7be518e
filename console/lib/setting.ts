import { createStore, type Store } from './store.ts';

/** A browser may refuse its storage. A choice then lasts as long as the page. */
function stored<Result>(work: (storage: Storage) => Result): Result | undefined {
  try {
    return work(localStorage);
  } catch {
    return undefined;
  }
}

/** A choice that this browser remembers. The first of `values` is the default. */
export function createSetting<const Value extends string | boolean>(
  name: string,
  values: readonly [Value, ...Value[]],
): Store<Value> {
  const key = `wardline.${name}`;
  const saved = stored((storage) => storage.getItem(key));
  const setting = createStore(values.find((value) => String(value) === saved) ?? values[0]);
  setting.subscribe(() => stored((storage) => storage.setItem(key, String(setting.get()))));
  return setting;
}
