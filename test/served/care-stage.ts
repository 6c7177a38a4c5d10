import { randomUUID } from "node:crypto";
import { bookingCareInstructions } from "@/db/schema";
import { inventHousehold } from "@/demo/people";
import { openWithPin } from "@/lib/relatives/accept";
import { MEDICINE } from "../care";
import { smallPhoto } from "../files";
import { newPhone, signIn } from "../scenes";
import { upload } from "./cast";
import { MARKED } from "./markers";
import { signedInVisitor, visitorOf } from "./visitor";

/** Adds the relatives to the cast. */
async function inviteRelatives({ world, server, people, found: { patient, otherFamilyPhone } }, { latest }) {
  async function invite(phone, grants) {
    await people.family.does("inviteAction", { patient, name: MARKED.RelativeName, phone, grants });
    return latest("patient_relatives");
  }
  async function letIn(person, code) {
    await person.does("answerInvitationAction", { code, accepts: true });
    await people.family.does("admitRelativeAction", { code });
  }
  for (const [name, phone, grants] of [
    ["follower", `+98${MARKED.RelativePhone}`, ["follow"]],
    ["manager", newPhone(), ["manage"]],
  ]) {
    await inventHousehold(world.runtime, { phone, firstName: "نیلوفر", lastName: "نمونه" });
    people[name] = await signedInVisitor(world, server, await signIn(world, phone));
    await letIn(people[name], await invite(phone, grants));
  }
  const ended = await invite(otherFamilyPhone, ["follow", "manage"]);
  await letIn(people.otherFamily, ended);
  await people.family.does("revokeRelativeAction", { code: ended });

  const { url, pin } = await people.family.does("inviteAbroadAction", { patient, name: MARKED.RelativeName });
  const abroad = url.split("/").at(-1);
  people.guest = visitorOf(
    server,
    `balinyaar.follow.${abroad}=${await openWithPin(world.visitor(), { code: abroad, pin })}`,
  );
  await people.family.does("inviteAbroadAction", { patient, name: "نیما" });
  return {
    abroad,
    unopened: await latest("patient_relatives"),
    invitation: await invite(otherFamilyPhone, ["follow"]),
  };
}

/** A plan and a record with one of everything, on the visit that has just ended. */
export async function liveTheCare(stage, steps, { endedVisit }, care) {
  const { world, people, found } = stage;
  const { patient } = found;
  const { latest, tap } = steps;
  const add = async (content) => {
    await people.family.does("savePlanItemAction", { patient, content });
    return latest("care_plan_items");
  };
  const medicine = await add({ ...MEDICINE, name: MARKED.Medicine, times: "8 20" });
  await add({ kind: "photo_consent" });
  const [photo, wound] = [await upload(people.nurse, "wound", await smallPhoto()), randomUUID()];
  await tap(
    { code: endedVisit },
    { kind: "wound", key: wound, site: MARKED.WoundSite, type: "other", photo: [photo.code] },
    { kind: "reading", vitals: { pressure: "13/8", pulse: "72", oxygenPercent: "97", temperature: "36.8" } },
    { kind: "plan_draft", content: { kind: "task", text: "دهان‌شویه" } },
    { kind: "handover", notes: MARKED.CareNote },
  );
  const dose = randomUUID();
  await people.family.does("familyDoseAction", { patient, key: dose, item: medicine, label: "دارو" });

  const { now } = world.system;
  await world.runtime.pool
    .insert(bookingCareInstructions)
    .values({ ...care, bookingRequestId: 1, movedAt: now, createdAt: now, updatedAt: now });
  return { medicine, wound, dose, draft: await latest("care_plan_items"), ...(await inviteRelatives(stage, steps)) };
}
