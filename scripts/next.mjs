// The `next` command with its telemetry off: the project contacts no host that its operator did not name.
process.env.NEXT_TELEMETRY_DISABLED = "1";
await import("next/dist/bin/next");
