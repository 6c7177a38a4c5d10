import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { storedFiles } from "@/db/schema";
import { countUnsealedRequests } from "@/lib/booking/seal-old-requests";
import { readFileBytes } from "@/lib/files/stored-files";
import { DEMO_ACCOUNTS } from "@/lib/identity/demo-accounts";
import { shiftDay, tehranDay } from "@/lib/iran/tehran-time";
import { familyBooking } from "@/lib/visits/family-visits";
import { resumeAsItIs } from "@/test/backups";
import { changesSince } from "@/test/released/changes";
import { contentOf, INTERFACES, inFlightFolderOf, RELEASES, readJson } from "@/test/released/fixtures";
import { FROM_0_1_0 } from "@/test/released/from-0.1.0";
import { IN_FLIGHT } from "@/test/released/in-flight";
import { targetOf } from "@/test/restore-target";
import { approveWhatIsDue, aStaff, atBank, booked, contextOf, leave, signIn } from "@/test/scenes";
import { createWorld, START } from "@/test/world";
import { migrate } from "./migrate";
import { migrateWithKeys } from "./migrate-with-keys";
import { loadBackup, restore } from "./restore";

// A failure here means that a change would lose an operator's data. Add a migration; never save the release again.

/** All that migrating may do to each release's database, besides adding columns and empty tables and sealing text. */
const MIGRATED = {
  "0.1.0": FROM_0_1_0,
  "0.2.0": { changes: {}, rowsAfter: (rows) => rows },
};

test.each(readdirSync(RELEASES))(
  "the database that release %s saved opens whole, and takes a booking",
  async (release) => {
    const folder = join(RELEASES, release);
    const { changes, rowsAfter, expectMoved } = MIGRATED[release.replace("-in-flight", "")];
    const world = await createWorld({
      async fill(runtime) {
        await restore(targetOf(runtime), folder, START);
        expect(await changesSince(folder, runtime.pool.$client)).toEqual({
          ...changes,
          outages: { added: ["restore"] },
        });
        expect(await countUnsealedRequests(runtime.pool)).toBe(0);
      },
    });
    const saved = readJson(folder, "content.json");
    const rows = { ...rowsAfter(saved.rows), outages: (saved.rows.outages ?? 0) + 1 };
    expect(await contentOf(world.runtime)).toMatchObject({ ...saved, rows });
    expect(await world.problems()).toEqual([]);
    await expectMoved?.(world);
    for (const file of await world.runtime.pool.select().from(storedFiles))
      expect(await readFileBytes(world.system, file)).toHaveLength(file.sizeBytes);

    await world.skip(7 * 24 * 60);
    await resumeAsItIs(world);
    for (const kind of ["family", "nurse", "partner"])
      expect((await contextOf(world, await signIn(world, DEMO_ACCOUNTS[kind]))).actor.kind).toBe(kind);
    await booked(world, { days: [shiftDay(tehranDay(START), 10)] });
    expect(await world.problems()).toEqual([]);
    await world.close();
  },
);

test.each(readdirSync(INTERFACES))("work that release %s left under way is carried to its end", async (release) => {
  const folder = inFlightFolderOf(release);
  const world = await createWorld({
    async fill(runtime) {
      await loadBackup(targetOf(runtime), folder);
      await migrate(runtime.pool, START);
      await migrateWithKeys(runtime.pool, runtime.keyring);
    },
  });
  Object.assign(world.providers, readJson(folder, "sandbox.json"));
  await world.advanceTo(readJson(folder, "moment.json").now);
  const signedIn = async (phone) => ({ ctx: await contextOf(world, await signIn(world, phone)) });
  const [family, nurse] = [await signedIn(IN_FLIGHT.family), await signedIn(IN_FLIGHT.nurse)];
  const theirs = (table, status) =>
    world.column(
      `select code from ${table} where status = '${status}' and customer_id = ${family.ctx.actor.customerId}`,
    );

  const [unpaid] = await theirs("booking_requests", "accepted_awaiting_payment");
  const bank = await atBank(world, { family, code: unpaid });
  await bank.choose("pay");
  await bank.comeBack();
  expect((await familyBooking(family.ctx, unpaid)).visits).toMatchObject([{ state: "scheduled" }]);

  const [begun] = await theirs("bookings", "in_progress");
  const [visit] = (await familyBooking(family.ctx, begun)).visits;
  await world.advanceTo(visit.endsAt);
  await leave(nurse, visit);
  await world.advance(72 * 60);
  await approveWhatIsDue(world, await aStaff(world, "finance"));
  await world.advance(10);

  // A night's 15,300,000, less her part of the 6,000,000 that was refunded after she had been paid.
  expect(
    await world.column(`
      select concat_ws(' ', status, net_amount_irr) from nurse_payouts where nurse_id = ${nurse.ctx.actor.nurseId} order by id`),
  ).toEqual(["paid 15300000", "paid 10200000"]);
  expect(await world.column(`select status from nurse_clawbacks where nurse_id = ${nurse.ctx.actor.nurseId}`)).toEqual([
    "recovered",
  ]);
  expect(await world.problems()).toEqual([]);
  await world.close();
});
