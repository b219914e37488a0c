// A package of which generated programs see only the declarations.
const PACKAGE_TYPES = `declare module "package" {
export class Recent<K, V> extends Map<K, V> { get(key: K): V | undefined }
export class Quiet<K, V> extends Map<K, V> {}
export class Ring<T> extends Array<T> { join(separator?: string): string }
export function merge<T>(target: T, ...sources: unknown[]): T;
export function mergeDeep(target: object, source: object): void;
export function builder(): { build(): Issuer };
export function counter(): unknown;
export function count(): number;
export function setPath(target: object, path: string, value: unknown): void;
export function bytesOf(...values: number[]): Uint8Array;
export function tagged<T>(value: T): T & { tag: string };
export const preset: { run(): string };
export class Issuer { tag: string; run(): string }
}`;

function loadPackage() {
  let issued = 0;
  class Recent extends Map {
    get(key) {
      const value = super.get(key);
      if (this.delete(key)) this.set(key, value);
      return value;
    }
  }
  return {
    Recent,
    Quiet: Recent,
    Ring: class extends Array {
      join() {
        this.push(this.shift());
        return super.join();
      }
    },
    merge: Object.assign,
    mergeDeep: (target, source) => Object.keys(source).forEach((key) => Object.assign(target[key], source[key])),
    builder: () => ({ build: () => ({ run: () => `${issued++}` }) }),
    counter: () => () => issued++,
    count: () => issued,
    setPath: (target, path, value) => void (target[path] = value),
    bytesOf: (...values) => Buffer.from(values),
    tagged: (value) => Object.assign(value, { tag: "t" }),
    preset: { run: () => `${issued++}` },
    Issuer: class {
      tag = "t";
      run() {
        return `${issued++}`;
      }
    },
  };
}

module.exports = { PACKAGE_TYPES, loadPackage };
