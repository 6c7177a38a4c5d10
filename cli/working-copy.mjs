// Neither Next nor tsx compiles a project that lies under node_modules. So an installed package runs from a copy
// beside that folder, laid out like a checkout. The copy holds no data, and is made again if it is deleted.
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url)).slice(0, -1);
const MODULES = `${sep}node_modules${sep}`;

/** Hard links, so that the copy takes next to no room or time. What is there already stays. */
function mirror(from, to, skipped) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (source === skipped || entry.name === ".bin") continue;
    if (entry.isDirectory()) {
      if (!existsSync(join(target, "package.json"))) mirror(source, target, skipped);
    } else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else if (!existsSync(target)) link(source, target);
  }
}

function link(source, target) {
  try {
    linkSync(source, target);
  } catch {
    copyFileSync(source, target);
  }
}

export function workingCopy() {
  if (!PACKAGE.includes(MODULES)) return PACKAGE;
  const home = PACKAGE.slice(0, PACKAGE.indexOf(MODULES));
  // npm rewrites this file at each install, and it holds every package's checksum.
  const installed = [join(home, MODULES, ".package-lock.json"), join(PACKAGE, "package.json")].find(existsSync);
  const copy = join(
    home,
    ".balinyaar",
    createHash("sha256").update(readFileSync(installed)).digest("hex").slice(0, 12),
  );
  if (existsSync(copy)) return copy;

  try {
    mkdirSync(join(home, ".balinyaar"), { recursive: true });
    const staging = mkdtempSync(`${copy}-`);
    mirror(PACKAGE, staging);
    mirror(join(home, MODULES), join(staging, MODULES), PACKAGE);
    if (existsSync(copy)) rmSync(staging, { recursive: true });
    else renameSync(staging, copy);
  } catch (error) {
    console.error(`Balinyaar has to write to ${join(home, ".balinyaar")}, and could not (${error.code}).`);
    process.exit(1);
  }
  return copy;
}
