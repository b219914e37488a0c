// What the contracts run against. It has no body in the program, so the analysis sees only these declarations.
import type { Writable } from "node:stream";

/** Runs one set-up. When rewritten, it must compute exactly those marks that it writes. */
export function scene(name: string, run: () => unknown): Promise<void>;
/** As `scene`, for a set-up in which the guard cannot tell, and so lets every call through. */
export function openScene(name: string, run: () => unknown): Promise<void>;
/** Records output, which must be the same whether or not the contract was rewritten. */
export function see(...values: unknown[]): void;
/** Replaces a method by one that passes its arguments to `see` first. Returns the object. */
export function spyOn<Target>(object: Target, method: keyof Target): Target;
/** A stream whose lines or objects go to `see`. */
export function sink(objectMode?: boolean): Writable;
/**
 * Stands for wasted work.
 * @pure
 */
export function mark(name: string): string;
