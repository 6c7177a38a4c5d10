import { sql } from "drizzle-orm";
import { describe, expect } from "vitest";
import { createKeyring } from "@/db/keyring";
import { users } from "@/db/schema";
import { changeSettings, readSettings } from "@/lib/settings/settings";
import { approveWhatIsDue, aStaff, HOME, INSTRUCTIONS, payable } from "@/test/scenes";
import { liveEnv, refusedAs, testWithNobody as test } from "@/test/world";
import { audit } from "./audit";
import { readEnv } from "./env";
import { optional, text } from "./fields";
import { transact, wakeAt } from "./transaction";

const key = (id, byte) => `${id}:${Buffer.alloc(32, byte).toString("base64")}`;

describe("encryption", () => {
  const old = createKeyring(key("a", 1), "index");

  test("a newer key seals while the older one still opens", () => {
    const rotated = createKeyring(`${key("b", 2)},${key("a", 1)}`, "index");
    expect(rotated.unseal(old.seal("سلام"))).toBe("سلام");
    expect(() => old.unseal(rotated.seal("سلام"))).toThrow('no key "b"');
  });

  test("equal texts look different, and a changed byte is noticed", () => {
    const sealed = old.seal("text");
    expect(old.seal("text")).not.toBe(sealed);
    expect(() => old.unseal(sealed.replace(/(?<=^.{24})./, (letter) => (letter === "A" ? "B" : "A")))).toThrow();
  });

  test("after the main job, nothing sensitive stands in any table, log, SMS or timer event", async ({ world }) => {
    await payable(world);
    await approveWhatIsDue(world, await aStaff(world, "finance"));
    await world.advance(1);

    const tables = await world.column("select tablename from pg_tables where schemaname = 'public'");
    const rows = await Promise.all(tables.map((table) => world.column(`select t::text from ${table} t`)));
    const everything = JSON.stringify([rows, world.logs, world.wakes, world.providers.sms.map((sms) => sms.text)]);
    const secrets = [
      ...Object.values(INSTRUCTIONS).filter(Boolean),
      "+98999",
      "پلاک ۱۲",
      String(HOME.lat),
      "@balinyaar.example",
    ];
    for (const secret of [...secrets, world.providers.transfers[0].destination, "test-key"])
      expect(everything).not.toContain(secret);
  });
});

describe("the environment", () => {
  test("is live unless it says otherwise, and live has no sandbox or movable clock", () => {
    expect(readEnv(liveEnv()).BALINYAAR_MODE).toBe("live");
    expect(() => readEnv(liveEnv({ BALINYAAR_CLOCK_FILE: "clock.json" }))).toThrow(
      "BALINYAAR_CLOCK_FILE must not be set in live mode.",
    );
  });

  test.for([
    [{ AUTH_SECRET: "" }, "AUTH_SECRET is not set."],
    [{ AUTH_SECRET: "short" }, "AUTH_SECRET must be at least 32 characters."],
    [{ DATABASE_URL: "mysql://127.0.0.1/x" }, "DATABASE_URL must be a postgres:// address."],
    [{ INNGEST_EVENT_KEY: "key" }, "INNGEST_BASE_URL is not set."],
  ])("%o is one clear line", ([overrides, line]) => {
    expect(() => readEnv(liveEnv(overrides))).toThrow(line);
  });
});

test("a setting is changed within its bounds, by the right role, and audited with before and after", async ({
  world,
}) => {
  const owner = await aStaff(world, "super_admin");
  await refusedAs(changeSettings(await aStaff(world, "admin"), { platform_fee_rate: 1250 }), "forbidden");
  await refusedAs(changeSettings(owner, { platform_fee_rate: 9000 }), "invalid_input");
  await changeSettings(owner, { platform_fee_rate: 1250 });

  expect(await readSettings(world.system)).toMatchObject({ platform_fee_rate: 1250, dispute_window_hours: 72 });
  expect(
    await world.column("select changed_fields_json from audit_logs where entity_type = 'platform_configs'"),
  ).toEqual([{ platform_fee_rate: { from: "0.15", to: "0.125" } }]);
});

test("a transaction that rolls back leaves no audit row, wakes no timer and runs no follow-up", async ({ world }) => {
  const followUps = [];
  const attempt = transact(world.system, async (tx) => {
    await audit(tx, users, 1, "tried");
    wakeAt(tx, "payment-window", 1, tx.now);
    tx.afterCommit(async () => followUps.push("ran"));
    throw new Error("no");
  });
  await expect(attempt).rejects.toThrow("no");
  await world.runtime.idle();
  expect([await world.column("select id from audit_logs"), world.wakes, followUps]).toEqual([[], [], []]);
});

test("a failed query is logged without its values", async ({ world }) => {
  const query = sql`insert into rate_limits (key, count) values (${"a private value"}, 1)`;
  await world.system.db.execute(query).catch((error) => world.system.log.error({ error }, "failed"));
  expect(JSON.parse(world.logs[0])).toMatchObject({
    requestId: world.system.requestId,
    error: { cause: { code: "23502" } },
  });
  expect(world.logs[0]).not.toContain("private");
});

test("free text loses only what cannot be stored", () => {
  expect(optional(text(20)).parse(" یک\u0000\ud800\nدو 🙂 ")).toBe("یک\nدو 🙂");
  expect(optional(text(20)).parse("  ")).toBeNull();
});
