import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Child, ROOT } from "./children";

export const SERVER_SCRIPT = ".next/standalone/server.js";

const SOURCE_FOLDERS = ["app", "components", "db", "inngest", "lib", "public"];
const SOURCE_FILES = ["instrumentation.ts", "next.config.ts", "package-lock.json", "postcss.config.mjs", "proxy.ts"];
const STAMP = join(ROOT, ".next/standalone/source-hash");

function sourceHash(): string {
  const nested = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
  );
  const hash = createHash("sha256");
  for (const file of [...SOURCE_FILES, ...nested].sort()) {
    if (!file.endsWith(".test.ts") && statSync(join(ROOT, file)).isFile())
      hash.update(file).update(readFileSync(join(ROOT, file)));
  }
  return hash.digest("hex");
}

export function isBuildCurrent(): boolean {
  return existsSync(STAMP) && readFileSync(STAMP, "utf8") === sourceHash();
}

/** Waits for `next build`, then adds the files that its standalone output leaves for a CDN to serve. */
export async function finishBuild(build: Child): Promise<void> {
  const hash = sourceHash();
  if ((await build.exited) !== 0) throw build.failure;
  for (const folder of [".next/static", "public"]) {
    cpSync(join(ROOT, folder), join(ROOT, ".next/standalone", folder), { recursive: true });
  }
  writeFileSync(STAMP, hash);
}
