import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { describe, expect, onTestFinished } from "vitest";
import { keyIdOf, seal } from "@/db/keyring";
import { deleteUnusedFile, storeFile } from "@/lib/files/stored-files";
import { readEnv } from "@/lib/platform/env";
import { PDF } from "@/test/files";
import { holding, NEW, OLD, stopApp } from "@/test/keys";
import { aFamily, payable } from "@/test/scenes";
import { testWithNobody as test } from "@/test/world";
import { admitKeys } from "./key-check";

const BOTH = `${NEW},${OLD}`;
const DONE = { droppable: ["test"], leftovers: [] };
const CIPHERTEXT = /v1\.\w+\.[\w-]{38,}/g;

/** Every row of every table, with each ciphertext opened wherever it stands. */
async function everything(world, keyring) {
  const tables = await world.column(
    "select tablename from pg_tables where schemaname = 'public' and tablename <> 'encryption_keys' order by 1",
  );
  const rows = await world.column(tables.map((table) => `select t::text from ${table} t`).join(" union all "));
  return rows.map((row) => row.replace(CIPHERTEXT, keyring.unseal)).sort();
}

/** A table that no release knows of, with no primary key, over many pages. */
async function laterTable(world, count) {
  const notes = Array.from({ length: count }, (_, number) => seal(`note ${number + 1}`.padEnd(600)));
  await world.sql`create table later_notes (note sealed_text, number int)`;
  await world.sql`insert into later_notes select * from unnest(${notes}::text[]) with ordinality`;
}

async function someFiles(world, count) {
  const { ctx } = await aFamily(world);
  const files = [];
  while (files.length < count)
    files.push(await storeFile(ctx, "document", { bytes: PDF, contentType: "application/pdf" }));
  return files.map((file) => ({ ...file, path: join(world.variables.BALINYAAR_FILES_DIR, file.storageKey) }));
}

test("the new key alone opens everything and nothing else has changed, even for a role that may only read and update", async ({
  world,
}) => {
  await payable(world);
  await laterTable(world, 3);
  await world.sql`create trigger is_frozen before update on later_notes for each row execute function freeze_columns('note')`;
  const address = new URL(world.variables.DATABASE_URL);
  address.username = address.pathname.slice(1);
  await world.sql.unsafe(`
    create role ${address.username} login password '${address.password}';
    grant select, update on all tables in schema public to ${address.username};
    grant insert on encryption_keys to ${address.username}`);
  await stopApp(world);
  const operator = holding(world, BOTH, { DATABASE_URL: address.href });
  const before = await everything(world, operator.keyring);

  const places = new Set();
  expect(await operator.rotate({ report: ({ place }) => places.add(place) })).toEqual(DONE);
  expect([...places]).toEqual(expect.arrayContaining(["users.phone", "visit_events.location", "later_notes.note"]));

  const after = holding(world, NEW);
  await admitKeys(after.pool, after.keyring);
  expect(await everything(world, after.keyring)).toEqual(before);
  const stale = holding(world, `${OLD},${NEW}`);
  await expect(admitKeys(stale.pool, stale.keyring)).rejects.toThrow('Key "test" has been rotated out');
  // The world's own app has the old key only, like a process that was cut off during the rotation.
  await expect(aFamily(world)).rejects.toMatchObject({ cause: { constraint_name: "key_is_not_closed" } });
});

test("the way through the guards lets nothing else through", async ({ world }) => {
  await payable(world);
  await stopApp(world);
  const { pool, keyring } = holding(world, BOTH);
  await admitKeys(pool, keyring);
  const [{ id, location }] = await world.sql`select id, location from visit_events where location is not null`;
  const resealed = keyring.seal(keyring.unseal(location));
  const setEvent = (changes) => `update visit_events set ${changes} where id = ${id}`;
  const refuserOf = (write, resealing = "on") =>
    world.sql.unsafe(`set local balinyaar.resealing = ${resealing}; ${write}`).then(
      () => "nothing",
      (error) => error.constraint_name ?? error.message,
    );

  expect(await refuserOf(setEvent(`location = '${resealed}'`)), "the old key is active").toBe(
    "only_ciphertext_changes",
  );
  await world.sql`update encryption_keys set state = 'closed' where key_id = 'test'`;
  expect(await refuserOf(setEvent(`location = '${resealed}'`), "off")).toBe("append_only");
  for (const [rule, write] of [
    ["only_ciphertext_changes", setEvent(`location = '${resealed}', distance_meters = 7`)],
    ["only_ciphertext_changes", setEvent("location = null")],
    ["only_ciphertext_changes", setEvent(`words = '${resealed}'`)],
    ["only_ciphertext_changes", setEvent(`location = '${keyring.seal("elsewhere")}'`)],
    ["only_ciphertext_changes", setEvent(`location = '${resealed.replace("new", "unknown")}'`)],
    ["append_only", "delete from visit_events"],
    ["append_only", "update ledger_entries set amount_irr = amount_irr"],
    ["append_only", "update audit_logs set action = action"],
    ["terms_are_frozen", "update bookings set platform_fee_rate = 0.3"],
    ["nothing", setEvent(`location = '${resealed}'`)],
    ["only_ciphertext_changes", setEvent(`location = '${keyring.seal(keyring.unseal(location))}'`)],
  ])
    expect(await refuserOf(write), write).toBe(rule);
});

test("it does not begin while a running process seals with another key", async ({ world }) => {
  await aFamily(world);
  const operator = holding(world, BOTH);
  const refusal = 'A process running at 127.0.0.1 does not seal with key "new".';
  await expect(operator.rotate()).rejects.toThrow(refusal);
  await stopApp(world);

  const halfway = holding(world, `${OLD},${NEW}`);
  await admitKeys(halfway.pool, halfway.keyring);
  await expect(operator.rotate()).rejects.toThrow(refusal);
  expect(await world.column("select key_id || ' ' || state from encryption_keys")).toEqual(["test active"]);
});

test("it goes on from where it was stopped, and keeps what is written to a row that it had to pass over", async ({
  world,
}) => {
  await laterTable(world, 300);
  await stopApp(world);
  const { keyring, rotate } = holding(world, BOTH);
  const stale = async () => (await world.column("select number from later_notes where note like 'v1.test.%'")).sort();

  await expect(rotate({ report: () => expect.unreachable("stopped") })).rejects.toThrow("stopped");
  const left = (await stale()).length;
  expect(left).toBeGreaterThan(0);
  expect(left).toBeLessThan(300);
  const early = holding(world, NEW);
  await expect(admitKeys(early.pool, early.keyring)).rejects.toThrow('has no key "test"');

  let rotation;
  const totals = [];
  await world.sql.begin(async (app) => {
    await app`update later_notes set note = ${keyring.seal("written meanwhile")} where number = 299`;
    await app`update later_notes set number = 1000 where number = 300`;
    rotation = rotate({ report: ({ total }) => totals.push(total) });
    await expect.poll(stale, { interval: 10, timeout: 20_000 }).toEqual([299, 300]);
  });
  expect(await rotation).toEqual(DONE);
  expect(totals[0]).toBe(left);
  expect(await stale()).toEqual([]);
  const notes = await world.column("select note from later_notes where number in (1, 299, 1000) order by number");
  expect(notes.map((note) => keyring.unseal(note).trim())).toEqual(["note 1", "written meanwhile", "note 300"]);
});

test("what is damaged or missing is named and left alone, and its key stays needed", async ({ world }) => {
  const [damaged, missing, abandoned, sound] = await someFiles(world, 4);
  await world.sql`update stored_files set delete_at = null where id <> ${abandoned.id}`;
  writeFileSync(damaged.path, "v1.test.rubbish");
  for (const { path } of [missing, abandoned]) rmSync(path);
  const rubbish = `v1.test.${"A".repeat(38)}`;
  await world.sql`update customer_addresses set postal_code = ${rubbish}`;
  await stopApp(world);

  const { droppable, leftovers } = await holding(world, BOTH).rotate();
  expect(droppable).toEqual([]);
  expect(leftovers.map(({ what }) => what)).toEqual([
    'customer_addresses.postal_code: key "test" does not open 1 of its values',
    `File ${damaged.code} cannot be opened (${damaged.storageKey})`,
    `File ${missing.code} is missing from storage (${missing.storageKey})`,
  ]);
  expect(await world.column("select postal_code from customer_addresses")).toEqual([rubbish]);
  expect([readFileSync(damaged.path, "utf8"), keyIdOf(readFileSync(sound.path))]).toEqual(["v1.test.rubbish", "new"]);
  const early = holding(world, NEW);
  await expect(admitKeys(early.pool, early.keyring)).rejects.toThrow('has no key "test"');
});

describe("files", () => {
  test("one that is deleted during the rotation does not come back", async ({ world }) => {
    const files = await someFiles(world, 2);
    await world.skip(25 * 60);
    await stopApp(world);
    const { storage, rotate } = holding(world, BOTH);
    const deleteBoth = () => Promise.all(files.map(({ id }) => deleteUnusedFile(world.system, id)));
    const rowsAndBytes = async () => [
      await world.column("select id::int from stored_files"),
      files.map(({ path }) => existsSync(path)),
    ];

    const put = (key, bytes) => deleteBoth().then(() => storage.put(key, bytes));
    expect(await rotate({ through: { ...storage, put } })).toEqual(DONE);
    expect(await rowsAndBytes()).toEqual([[files[0].id], [true, false]]);
    await deleteBoth();
    expect(await rowsAndBytes()).toEqual([[], [false, false]]);
  });

  test("a write that is cut short, or never recorded, harms nothing and leaves nothing", async ({ world }) => {
    const [file] = await someFiles(world, 1);
    await stopApp(world);
    const { keyring, storage, rotate } = holding(world, BOTH);
    const put = (key, bytes) => storage.put(key, bytes).then(() => Promise.reject(new Error("stopped")));
    await expect(rotate({ through: { ...storage, put } })).rejects.toThrow("stopped");
    writeFileSync(`${file.path}.draft`, "v1.new.half");

    expect(await rotate()).toEqual(DONE);
    expect(holding(world, NEW).keyring.unsealBytes(readFileSync(file.path))).toEqual(PDF);
    expect(readdirSync(join(file.path, ".."))).toHaveLength(1);

    const large = Buffer.alloc(4_000_000, 7);
    let isWritten = false;
    const writing = storage.put(file.storageKey, keyring.sealBytes(large)).then(() => (isWritten = true));
    while (!isWritten)
      expect([PDF.length, large.length]).toContain(keyring.unsealBytes(await storage.get(file.storageKey)).length);
    await writing;
  });

  test("a bucket is rotated like a folder", async ({ world }) => {
    const objects = new Map();
    const bucket = createServer(async (request, response) => {
      if (request.method === "PUT") objects.set(request.url, await buffer(request));
      response
        .writeHead(objects.has(request.url) ? 200 : 404)
        .end(request.method === "GET" ? objects.get(request.url) : "");
    }).listen(0, "127.0.0.1");
    onTestFinished(() => bucket.close());
    await once(bucket, "listening");
    const s3 = {
      S3_BUCKET_URL: `http://127.0.0.1:${bucket.address().port}`,
      S3_ACCESS_KEY_ID: "id",
      S3_SECRET_ACCESS_KEY: "secret",
    };
    world.runtime.env = readEnv({ ...world.variables, ...s3 });
    const [abandoned] = await someFiles(world, 3);
    objects.delete(`/${abandoned.storageKey}`);
    await stopApp(world);

    expect(await holding(world, BOTH, s3).rotate()).toEqual(DONE);
    expect([...objects.values()].map(holding(world, NEW).keyring.unsealBytes)).toEqual([PDF, PDF]);
  });
});
