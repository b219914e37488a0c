let waiting: (() => void) | undefined;

/** tsc does not say when it is done with a project. It is by the time of the next project, a pause, or the exit. */
export function afterEmit(work: () => void): void {
  finish();
  waiting = work;
  setImmediate(finish);
  process.off("exit", finish).on("exit", finish);
}

function finish(): void {
  const work = waiting;
  waiting = undefined;
  work?.();
}
