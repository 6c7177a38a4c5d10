import { readPlan, savePlanItem } from "@/lib/care-plan/edit-plan";
import { planContent } from "@/lib/care-plan/inputs";
import { timelineOf } from "@/lib/following/record";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { tehranInstant } from "@/lib/iran";
import { answerInvitation, myInvitations } from "@/lib/relatives/accept";
import { inviteInput } from "@/lib/relatives/inputs";
import { inviteRelative } from "@/lib/relatives/invitations";
import { syncVisitEvents } from "@/lib/visits/sync-events";
import { aFamily, arrive, booked, eventAt, newPhone } from "./scenes";

/** A time in the scenes' first night, which starts at 20:00. */
export const tonight = (time) => tehranInstant(time >= "12:00" ? "2026-12-21" : "2026-12-22", time);

export const MEDICINE = {
  kind: "medicine",
  name: "دونپزیل",
  strength: "۵",
  dose: "یک قرص",
  route: "oral",
  when: "timed",
  times: "22",
};

export const planOfFamily = async ({ ctx, patient }) => (await readPlan(ctx, patient)).plan;

/** Returns the new item's code. */
export async function addToPlan(family, content, replaces = undefined) {
  await savePlanItem(family.ctx, { patient: family.patient, replaces, content: planContent.parse(content) });
  return (await planOfFamily(family)).items.at(-1).code;
}

/** A nurse who has checked in to the first night, with one dose due at 22:00. */
export async function onShift(world, options = {}) {
  const scene = await booked(world, options);
  const item = await addToPlan(scene.family, MEDICINE);
  const [visit] = scene.visits;
  await world.advanceTo(visit.startsAt);
  await arrive(scene.nurse, visit);
  return { ...scene, visit, dose: { kind: "dose", item, label: "دونپزیل ۵", due: tonight("22:00").getTime() } };
}

/** What a phone held while it had no signal: pairs of an instant and a deed. Returns each outcome, or its error. */
export async function syncQueued({ ctx }, visit, queued) {
  const results = await syncVisitEvents(ctx, {
    nurse: (await nurseIdentity(ctx, ctx.actor.nurseId)).code,
    sentAt: ctx.now.getTime(),
    isLive: false,
    events: queued.map(([at, deed]) => eventAt(at, visit, deed)),
  });
  return results.map(({ outcome, error }) => error ?? outcome);
}

/** Oldest first. */
export const entriesOf = async ({ ctx, patient }) => (await timelineOf(ctx, patient, 1)).items.reverse();

export const noticesOf = (world, ...types) =>
  world.column(`select type from notifications where type in ('${types.join("', '")}') order by id`);

/** Another family's account, which has accepted an invitation to this one's patient. */
export async function aRelative(world, family, grants) {
  const phone = newPhone();
  const { ctx } = await aFamily(world, { phone });
  await inviteRelative(family.ctx, inviteInput.parse({ patient: family.patient, name: "سارا", phone, grants }));
  const [{ code }] = await myInvitations(ctx);
  await answerInvitation(ctx, { code, accepts: true });
  return { ctx, phone, code, patient: family.patient };
}
