// The functions that derived checks call.
import type { Runtime } from "../../loggers/runtime";
import { registry } from "../ask/runtime";

export const CHECK_RUNTIME: Runtime = { functions: [someItem, someKey, someIndex, mayAdvance, lookUpNow] };

/** For a value of unknown kind. Anything but a built-in collection may be an iterator, which a check must not use up. */
export function someItem(list: unknown, test: (item: unknown) => unknown): boolean {
  if (globalThis.Array.isArray(list)) return list.some(test);
  return !(list instanceof globalThis.Set || list instanceof globalThis.Map) || globalThis.Array.from(list).some(test);
}

export function someKey(holder: object, test: (key: string) => unknown): boolean {
  for (const key in holder) if (test(key)) return true;
  return false;
}

export function someIndex(
  index: number,
  step: number,
  goesOn: (index: number) => unknown,
  test: (index: number) => unknown,
): boolean {
  while (goesOn(index)) {
    if (test(index)) return true;
    index += step;
  }
  return false;
}

/** Whether its `test` could change anything. */
export function mayAdvance(pattern: unknown): boolean {
  return pattern instanceof globalThis.RegExp ? pattern.global || pattern.sticky : pattern != null;
}

/** What it throws is noted, so that the guard passes it on as the call would have. */
export function lookUpNow(find: () => unknown): boolean {
  try {
    find();
    return true;
  } catch (error) {
    registry().thrown = error;
    throw error;
  }
}
