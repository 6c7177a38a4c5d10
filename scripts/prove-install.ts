// Installs the package into empty folders, from its tarball and from its git URL, and books a nurse on each demo.
// It needs the npm registry and two builds, so it is not part of `npm test`. The git URL sees only what is committed.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "@/cli/children";

const scratch = mkdtempSync(join(tmpdir(), "balinyaar-install-"));
const npm = (cwd: string, ...args: string[]) =>
  execFileSync("npm", [...args, "--loglevel=error"], { cwd, encoding: "utf8" });

try {
  const tarball = join(scratch, npm(ROOT, "pack", "--pack-destination", scratch).trim());
  for (const [way, source] of Object.entries({ tarball, git: `git+${pathToFileURL(ROOT)}` })) {
    const folder = join(scratch, way);
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), "{}");
    console.log(`Installing from ${source}`);
    npm(folder, "install", source, "--no-audit", "--no-fund");
    execFileSync("npx", ["playwright", "test", "--project=product", "main-job"], {
      cwd: ROOT,
      env: { ...process.env, E2E_INSTALLED_IN: folder },
      stdio: "inherit",
    });
  }
  console.log("Both installations ran the main job.");
} finally {
  rmSync(scratch, { recursive: true });
}
