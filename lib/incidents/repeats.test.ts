import { expect } from "vitest";
import { myAccount } from "@/lib/identity/users";
import { listNotifications } from "@/lib/notifications/inbox";
import { sponsorNurse } from "@/lib/partners/sponsorship";
import { reportAsFamily } from "@/lib/safety/report-incident";
import { nurseVisit } from "@/lib/visits/door-visits";
import { aCenter } from "@/test/books";
import { aRota, atNight, newlyRung } from "@/test/incidents";
import { aNurse, arrive, leave, newPhone, tap, texted } from "@/test/scenes";
import { test } from "@/test/world";
import { incidentDetail } from "./queue";
import { familyIncidents, standingOfMyReport } from "./seen-by";
import { acknowledgeIncident, closeIncident, handOverIncident, reclassifyIncident, tellFamily } from "./work";

const timesTold = async (world) => (await texted(world, "balinyaarFamilyIncident")).length;

test("an injury that proves to be abuse stays an injury to the family, until staff decide", async ({ world }) => {
  const { first } = await aRota(world);
  const { family, code, report } = await atNight(world);
  const incident = await report("injury");
  await reclassifyIncident(first.ctx, { ...incident, kind: "suspected_abuse", severity: "urgent" });
  await closeIncident(first.ctx, { ...incident, outcome: "referred", words: "ارجاع شد" });
  expect(await familyIncidents(family.ctx, code)).toMatchObject([{ kind: "injury", outcome: null }]);
  expect(await incidentDetail(first.ctx, incident.code)).toMatchObject({ isShared: false, sharedKind: "injury" });

  await tellFamily(first.ctx, incident);
  expect(await familyIncidents(family.ctx, code)).toMatchObject([{ kind: "suspected_abuse", outcome: "referred" }]);
});

test.for([
  ["at once", 1, undefined, 1],
  ["hours later", 180, undefined, 2],
  ["after she has put it in words", 1, "پسرش او را زد", 2],
])(
  "a fall reported %s names her emergency only if nothing else could",
  async ([, minutes, words, count], { world }) => {
    const { family, code, report } = await atNight(world);
    await report(undefined, words);
    await world.advance(minutes);
    await report("fall");
    expect(await world.column("select kind from incidents order by id")).toEqual(["unknown", "fall"].slice(-count));
    expect(await familyIncidents(family.ctx, code)).toMatchObject([{ kind: "fall" }]);
  },
);

test("the family is told again when it gets graver, and another visit's is an incident of its own", async ({
  world,
}) => {
  const { family, nurse, code, visits, report } = await atNight(world, { days: ["2026-12-21", "2026-12-22"] });
  await report("other");
  await report("fall");
  await report("fall");
  expect(await timesTold(world)).toBe(2);

  await world.advanceTo(visits[0].endsAt);
  await leave(nurse, visits[0]);
  await world.advanceTo(visits[1].startsAt);
  await arrive(nurse, visits[1]);
  await tap(nurse, visits[1], { kind: "emergency", incident: "death" });
  expect([await timesTold(world), await familyIncidents(family.ctx, code)]).toMatchObject([
    3,
    [{ kind: "death" }, { kind: "fall" }],
  ]);
});

test("a fresh cry for help rings the owner, and words after closing wake nobody", async ({ world }) => {
  const { first } = await aRota(world);
  const { nurse, visit, report } = await atNight(world);
  const incident = await report("suspected_abuse");
  await acknowledgeIncident(first.ctx, incident);
  await newlyRung(world);
  await world.advance(8);
  await report();
  expect(await newlyRung(world)).toEqual([first.phone]);
  expect((await listNotifications(first.ctx, 1)).items[0]).toMatchObject({ type: "incident_grew" });

  await closeIncident(first.ctx, { ...incident, outcome: "referred", words: "ارجاع شد" });
  await tap(nurse, visit, { kind: "emergency", incident: "suspected_abuse", words: "کبودی بازو", isAddition: true });
  expect([await newlyRung(world), await world.column("select status from incidents")]).toEqual([[], ["closed"]]);
  expect((await incidentDetail(first.ctx, incident.code)).timeline.at(-1)).toMatchObject({ body: "کبودی بازو" });
});

test("pressing one kind all night does not silence another", async ({ world }) => {
  const { first } = await aRota(world);
  const { report } = await atNight(world);
  for (let press = 0; press < 11; press++) {
    await acknowledgeIncident(first.ctx, await report("fall"));
    await world.advance(10);
  }
  await newlyRung(world);
  await report("threat_to_nurse");
  expect(await newlyRung(world)).toEqual([first.phone]);
});

test("an urgent one that is handed to a sleeper rings her, and then the rota", async ({ world }) => {
  const { first, second } = await aRota(world);
  const { nurse, code, report } = await atNight(world);
  const incident = await report("threat_to_nurse");
  await acknowledgeIncident(first.ctx, incident);
  await newlyRung(world);
  await handOverIncident(first.ctx, { ...incident, assignee: second.code });
  expect([await newlyRung(world), await standingOfMyReport(nurse.ctx, code)]).toEqual([
    [second.phone],
    { takenBy: null, takenAt: null },
  ]);
  await world.advance(5);
  expect(await newlyRung(world)).toEqual([first.phone]);
});

test("whoever makes one less pressing has taken it", async ({ world }) => {
  const { first } = await aRota(world);
  const incident = await (await atNight(world)).report("fall");
  await reclassifyIncident(first.ctx, { ...incident, kind: "fall", severity: "minor" });
  expect(await incidentDetail(first.ctx, incident.code)).toMatchObject({ status: "acknowledged", owner: first.code });
});

test("neither the director nor her own screen tells a nurse what the family has reported", async ({ world }) => {
  const { owner } = await aRota(world);
  const [nursePhone, directorPhone] = [newPhone(), newPhone()];
  const nurse = await aNurse(world, { phone: nursePhone });
  await aNurse(world, { phone: directorPhone });
  const center = await aCenter(owner.ctx, { technicalDirector: directorPhone, technicalDirectorLicenseNo: "77" });
  await sponsorNurse(owner.ctx, { code: center.code, phone: nursePhone });
  const { family, code, visit } = await atNight(world, { nurse });
  await reportAsFamily(family.ctx, { booking: code, kind: "suspected_abuse" });
  await world.advance(5);
  await world.advance(5);
  await world.runtime.idle();
  expect(world.providers.calls.find(({ to }) => to === directorPhone).text).toContain("به او نگویید");

  await leave(nurse, visit);
  expect((await nurseVisit(nurse.ctx, visit.code)).door).toMatchObject({ isUnderReview: false, awaitsFamily: true });
});

test("with only the first templates the family is rung instead, and staff see that it was", async ({ world }) => {
  const { first } = await aRota(world);
  const { family, report } = await atNight(world);
  world.fault("kavenegar.template", "refuse");
  const incident = await report("fall");
  expect(await newlyRung(world)).toEqual([first.phone, (await myAccount(family.ctx)).phone].sort());
  const { pages } = await incidentDetail(first.ctx, incident.code);
  expect(pages.filter(({ name }) => !name.includes("سمیرا"))).toMatchObject([{ status: "sent" }]);
});
