import { expect } from "vitest";
import { endPlanItem } from "@/lib/care-plan/edit-plan";
import { photoOf } from "@/lib/following/record";
import { openFile, uploadFile } from "@/lib/verification/files";
import { addToPlan, aRelative, entriesOf, onShift } from "@/test/care";
import { smallPhoto } from "@/test/files";
import { aNurse, aStaff, tap } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";

test("a wound's photo is kept only with the family's agreement, and shown only while it stands", async ({ world }) => {
  const { family, nurse, visit } = await onShift(world);
  const { patient } = family;
  async function photograph() {
    const { code } = await uploadFile(nurse.ctx, "wound", [await smallPhoto()]);
    await tap(nurse, visit, { kind: "wound", site: "پاشنه", type: "surgical", stage: "2", photo: [code] });
    return { code, ...(await entriesOf(family)).at(-1) };
  }
  expect((await photograph()).details).toEqual({ label: "پاشنه", wound: { type: "surgical", stage: null } });

  const consent = await addToPlan(family, { kind: "photo_consent" });
  const { key, code } = await photograph();
  expect(await world.column("select delete_at is null from stored_files where purpose = 'wound' order by id")).toEqual([
    false,
    true,
  ]);
  const readers = [
    family.ctx,
    nurse.ctx,
    (await aRelative(world, family, ["follow"])).ctx,
    await aStaff(world, "support"),
  ];
  for (const reader of readers) expect((await photoOf(reader, patient, key)).length).toBeGreaterThan(100);
  await refusedAs(photoOf((await aNurse(world)).ctx, patient, key), "not_found");
  await refusedAs(photoOf(await aStaff(world, "finance"), patient, key), "forbidden");
  await refusedAs(openFile(await aStaff(world, "admin"), code, {}), "forbidden");

  await endPlanItem(family.ctx, { patient, code: consent });
  for (const reader of readers.slice(1)) await refusedAs(photoOf(reader, patient, key), "not_found");
  expect((await photoOf(family.ctx, patient, key)).length).toBeGreaterThan(100);
});
