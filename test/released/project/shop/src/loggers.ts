type Write = (message: unknown) => void;
export interface Notes {
  note: Write;
  wants(level: string): boolean;
}
export interface Facade {
  debug: Write;
}
export interface Audit {
  debug: Write;
  isDebugEnabled(): boolean;
}

export declare const log: Record<"trace" | "debug" | "warn", Write> & { isDebugEnabled(): boolean };
export declare const lazy: { debug: Write };
export declare const notes: Notes, facade: Facade, audit: Audit;
export declare const Money: { format(cents: number): string };
export declare function render(): string;
