type Stoppable = { stop: () => Promise<void> };

/** Stops what a command has started, newest first, on a signal or when asked. */
export function createShutdown({ signalExitCode = 0 } = {}) {
  const started: Stoppable[] = [];
  let stopping: Promise<void> | undefined;

  function stopAll(): Promise<void> {
    stopping ??= (async () => {
      for (let part = started.pop(); part; part = started.pop()) await part.stop();
    })();
    return stopping;
  }

  const exit = () => stopAll().then(() => process.exit(signalExitCode));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, exit);

  // npm cannot pass on a SIGKILL, but being orphaned says the same.
  const parent = process.ppid;
  if (process.env.npm_lifecycle_event) setInterval(() => process.ppid !== parent && exit(), 250).unref();

  return {
    stopAll,
    track<Part extends Stoppable>(part: Part): Part {
      started.push(part);
      return part;
    },
  };
}
