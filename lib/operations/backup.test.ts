import { randomUUID } from "node:crypto";
import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect } from "vitest";
import { connect } from "@/db/client";
import { createKeyring } from "@/db/keyring";
import { backupOf, newFolder, resumeAsItIs } from "@/test/backups";
import { anApplicant } from "@/test/onboarding";
import { targetOf } from "@/test/restore-target";
import { approveWhatIsDue, aStaff, booked, payable } from "@/test/scenes";
import { dumpOf, storedFilesOf } from "@/test/served/dump";
import { createWorld, START, test } from "@/test/world";
import { backUp } from "./backup";
import { placesIn } from "./backup-format";
import { restore } from "./restore";

const guardsOf = (world) =>
  world.column(`
    select conname || pg_get_constraintdef(oid) from pg_constraint where connamespace = 'public'::regnamespace
    union all select pg_get_triggerdef(oid) || tgenabled::text from pg_trigger where not tgisinternal order by 1`);

test("a restore by a plain owner has every row, file and guard, and takes new bookings", async ({ world }) => {
  await anApplicant(world);
  await payable(world);
  await approveWhatIsDue(world, await aStaff(world, "finance"));
  const { folder } = await backupOf(world);

  const owner = `owner_${randomUUID().slice(0, 8)}`;
  let [rows, files] = [];
  const copy = await createWorld({
    async fill(runtime) {
      const url = Object.assign(new URL(runtime.env.DATABASE_URL), { username: owner, password: owner });
      await world.sql.unsafe(
        `create role ${owner} login password '${owner}'; alter database ${url.pathname.slice(1)} owner to ${owner}`,
      );
      const pool = connect(url.href);
      await restore({ ...targetOf(runtime), pool }, folder, START);
      rows = await dumpOf({ column: async (query) => (await pool.$client.unsafe(query).values()).flat() }, ["outages"]);
      files = storedFilesOf({ variables: runtime.env });
      await pool.$client.end();
    },
  });
  expect(rows).toEqual(await dumpOf(world, ["outages"]));
  expect(files).toBe(storedFilesOf(world));
  expect(files).not.toBe("");
  expect(await guardsOf(copy)).toEqual(await guardsOf(world));

  await copy.advanceTo(world.system.now);
  await resumeAsItIs(copy);
  await booked(copy, { days: ["2027-01-10"] });
  expect(await copy.column("select count(*)::int from bookings")).toEqual([2]);
  expect(await copy.problems()).toEqual([]);
  await copy.close();
});

test("a backup that is damaged, or wrong for its target, is refused and leaves room for a good one", async ({
  world,
}) => {
  await anApplicant(world);
  await booked(world);
  const { folder } = await backupOf(world);
  const [[file, storageKey]] =
    await world.sql`select code, storage_key from stored_files where delete_at is null`.values();
  const withoutLastRow = (path) =>
    writeFileSync(path, gzipSync(String(gunzipSync(readFileSync(path))).replace(/.*\n$/, "")));
  const DAMAGE = [
    [({ manifest }) => rmSync(manifest), "is not a finished backup"],
    [
      ({ manifest }) => writeFileSync(manifest, String(readFileSync(manifest)).replace('"migrations": [', '$&"x",')),
      "a later release",
    ],
    [({ table }) => truncateSync(table("users"), 100), "the table users cannot be read"],
    [({ table }) => withoutLastRow(table("ledger_entries")), "the table ledger_entries has lost rows"],
    [({ files }) => truncateSync(join(files, storageKey), 100), `the file ${file} cannot be read`],
  ];

  await expect(restore(targetOf(world.runtime), folder, START)).rejects.toThrow("a database that is in use");
  const copy = await createWorld({
    async fill(runtime) {
      const keyring = createKeyring(`test:${Buffer.alloc(32, 9).toString("base64")}`, runtime.env.BALINYAAR_INDEX_KEY);
      await expect(restore({ ...targetOf(runtime), keyring }, folder, START)).rejects.toThrow('Key "test"');
      for (const [damage, complaint] of DAMAGE) {
        const spoiled = newFolder();
        cpSync(folder, spoiled, { recursive: true });
        damage(placesIn(spoiled));
        await expect(restore(targetOf(runtime), spoiled, START)).rejects.toThrow(complaint);
      }
      await restore(targetOf(runtime), folder, START);
    },
  });
  expect(await copy.balances()).toEqual(await world.balances());
  await copy.close();
});

test("a backup names a file that storage has lost, and never writes over another", async ({ world }) => {
  await anApplicant(world);
  const { pool, storage } = targetOf(world.runtime);
  const [[file, storageKey]] =
    await world.sql`select code, storage_key from stored_files where delete_at is null`.values();
  await storage.delete(storageKey);
  const { folder, manifest } = await backupOf(world);
  expect(manifest.missingFiles).toEqual([file]);
  await expect(backUp(pool, storage, folder, START)).rejects.toThrow("is not empty");
});
