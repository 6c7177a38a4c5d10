import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { storedFiles } from "@/db/schema";
import { DEMO_ACCOUNTS } from "@/lib/identity/demo-accounts";
import { shiftDay, tehranDay } from "@/lib/iran/tehran-time";
import { readFileBytes } from "@/lib/platform/files";
import { targetOf } from "@/test/backups";
import { contentOf, RELEASES, savedContentOf } from "@/test/releases";
import { booked, contextOf, signIn } from "@/test/scenes";
import { createWorld, START } from "@/test/world";
import { restore } from "./restore";

// A failure here means that a change would lose an operator's data. Add a migration; never save the release again.
test.each(readdirSync(RELEASES))(
  "the database that release %s saved opens whole, and takes a booking",
  async (release) => {
    const world = await createWorld({ fill: (runtime) => restore(targetOf(runtime), join(RELEASES, release), START) });
    expect(await contentOf(world.runtime)).toMatchObject(savedContentOf(release));
    expect(await world.problems()).toEqual([]);
    for (const file of await world.runtime.pool.select().from(storedFiles))
      expect(await readFileBytes(world.system, file)).toHaveLength(file.sizeBytes);

    await world.skip(60);
    for (const kind of ["family", "nurse", "partner"])
      expect((await contextOf(world, await signIn(world, DEMO_ACCOUNTS[kind]))).actor.kind).toBe(kind);
    await booked(world, { days: [shiftDay(tehranDay(START), 3)] });
    expect(await world.problems()).toEqual([]);
    await world.close();
  },
);
