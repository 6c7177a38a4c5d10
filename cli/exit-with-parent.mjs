// Preloaded into the demo's children: if the demo is killed outright, they must not stay behind holding its ports.
process.on("disconnect", () => process.kill(process.pid, "SIGTERM"));
process.channel?.unref();

// Next's own workers would inherit this preload, and they manage their channels themselves.
process.execArgv = process.execArgv.filter((flag) => !flag.endsWith(import.meta.url));
