export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Looks a name up without finding `constructor` and its like. */
export function lookUp<Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** Tells objects from other libraries apart by a method that they have. */
export function hasMethod<Thing>(value: unknown, method: keyof Thing & string): value is Thing {
  return isRecord(value) && typeof value[method] === "function";
}
