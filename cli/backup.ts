import { existsSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { admitKeys } from "@/lib/keys/key-check";
import { backUp } from "@/lib/operations/backup";
import type { Manifest } from "@/lib/operations/backup-format";
import { restore } from "@/lib/operations/restore";
import { keysSchema, SetupError } from "@/lib/platform/env";
import { HELD } from "./hold";
import { withData } from "./with-data";

function report(done: string, { rows, missingFiles }: Manifest): void {
  const total = Object.values(rows).reduce((sum, count) => sum + count, 0);
  console.log(`${done}: ${total.toLocaleString("en-US")} rows and the files that they name.`);
  if (missingFiles.length > 0) console.error(`These files were not in storage: ${missingFiles.join(", ")}.`);
}

/** Names the path that the system refused, with no stack. */
function unreachable(error: NodeJS.ErrnoException): never {
  throw error.syscall ? new SetupError(`${error.message}.`) : error;
}

export async function backupCommand(folder: string, { keysTo }: { keysTo?: string }): Promise<void> {
  if (keysTo && !relative(resolve(folder), resolve(keysTo)).startsWith(".."))
    throw new SetupError("Keep the keys outside the backup's folder: together, they open every record.");
  if (keysTo && existsSync(keysTo))
    throw new SetupError(`${keysTo} exists, and may hold keys that an older backup needs.`);

  const manifest = await withData(async ({ env, pool, keyring, storage, now }) => {
    await admitKeys(pool, keyring);
    const made = await backUp(pool, storage, resolve(folder), now);
    const lines = Object.entries(keysSchema.parse(env)).map(([name, value]) => `${name}="${value}"\n`);
    if (keysTo) writeFileSync(keysTo, lines.join(""), { mode: 0o600, flag: "wx", flush: true });
    return made;
  }).catch(unreachable);
  report(`Saved in ${folder}`, manifest);
  process.exitCode = manifest.missingFiles.length > 0 ? 1 : 0;
}

export async function restoreCommand(folder: string): Promise<void> {
  const manifest = await withData((data) => restore(data, resolve(folder), data.now)).catch(unreachable);
  report(`Restored as of ${manifest.madeAt}`, manifest);
  console.log(HELD);
}
