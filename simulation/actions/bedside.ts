import { readPlan, savePlanItem } from "@/lib/care-plan/edit-plan";
import { planContent } from "@/lib/care-plan/inputs";
import { recordFamilyDose } from "@/lib/care-record/doses";
import type { Deed } from "@/lib/visits/inputs";
import { syncVisitEvents } from "@/lib/visits/sync-events";
import { action, NOTHING } from "../action";
import type { Dice } from "../dice";
import type { Queued } from "../outside";
import { count } from "../tally";
import type { View, Visit } from "../view";
import type { World } from "../world";
import { hasNoSignal } from "./visits";

const LABEL = "استامینوفن";
const AS_NEEDED = { when: "as_needed", gapHours: "1", mostInADay: "12" };
const MEDICINE = planContent.parse({ kind: "medicine", name: LABEL, dose: "یک قرص", route: "oral", ...AS_NEEDED });

/** A nurse with no signal is at work all the same, while we take her for absent and may give her visit to another. */
export const atTheBedside = ({ visits, now }: View, world: World) =>
  visits.filter((visit) =>
    hasNoSignal(visit, world)
      ? visit.status === "scheduled" && now >= visit.startsAt && now < visit.endsAt
      : visit.status === "in_progress",
  );

/** It stays on the phone until an answer arrives, and some answers are lost on the way. */
async function send(world: World, queued: Queued, dice: Dice): Promise<void> {
  const { ctx, code } = world.nurseOf(queued);
  const { event, patient, isAlarm } = queued;
  const [result] = await syncVisitEvents(ctx, {
    nurse: code,
    sentAt: ctx.now.getTime(),
    isLive: false,
    events: [event],
  });
  if (result?.outcome === "refused") count(world.counts, "Care", `refused: ${result.error}`);
  if (isAlarm && !queued.hasArrived)
    world.alarms.push({ visit: event.visit, patient, raisedAt: new Date(event.at), answeredAt: ctx.now });
  queued.hasArrived = true;
  if (dice.chance(0.85)) world.unsent.delete(queued);
}

/** What a nurse records is on her phone first, and from then on it must not be lost. */
export async function record(world: World, visit: Visit, deed: Deed, dice: Dice, { isAlarm = false } = {}) {
  const { requestId, nurseId, patient } = visit;
  const event = { ...deed, key: dice.uuid(), visit: visit.code, at: world.clock.now.getTime() };
  const queued = { requestId, nurseId, patient, event, isAlarm, hasArrived: false };
  if (deed.kind === "dose") world.doses.push({ key: event.key, patient });
  world.unsent.add(queued);
  if (!hasNoSignal(visit, world) && dice.chance(0.7)) await send(world, queued, dice);
}

async function doseFor(world: World, visit: Visit) {
  const [family, { patient }] = [world.familyOf(visit), visit];
  const prescribed = async () =>
    (await readPlan(family, patient)).plan.items.find(({ content }) => content.kind === "medicine");
  const item = (await prescribed()) ?? (await savePlanItem(family, { patient, content: MEDICINE }).then(prescribed));
  return { item: String(item?.code), label: LABEL, words: null };
}

export const BEDSIDE = [
  action({
    name: "nurse records a dose",
    among: atTheBedside,
    odds: (visit, _, world) => (hasNoSignal(visit, world) ? 0.5 : 0.12),
    async run(world, visit, dice) {
      await record(world, visit, { kind: "dose", ...(await doseFor(world, visit)) }, dice);
    },
  }),
  action({
    name: "family records a dose",
    among: atTheBedside,
    odds: 0.005,
    async run(world, visit, dice) {
      const dose = { key: dice.uuid(), patient: visit.patient };
      await recordFamilyDose(world.familyOf(visit), { ...dose, ...(await doseFor(world, visit)) });
      world.doses.push(dose);
    },
  }),
  action({
    name: "phone sends what it has held",
    among: (_, { unsent }) => [...unsent],
    odds: 0.12,
    isChore: true,
    run: async (world, queued, dice) => (world.unsent.has(queued) ? send(world, queued, dice) : NOTHING),
  }),
];
