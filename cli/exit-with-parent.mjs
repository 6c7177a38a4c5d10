// Preloaded into the demo's children: if the demo is killed outright, they must not stay behind holding its ports.
process.on("disconnect", () => process.kill(process.pid, "SIGTERM"));
process.channel?.unref();
