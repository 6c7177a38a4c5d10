import { proposeExtraTime } from "@/lib/changes/extra-time";
import { answerMove, proposeMove } from "@/lib/changes/moves";
import { openChanges } from "@/lib/changes/open-changes";
import { pauseCare, previewPause } from "@/lib/changes/pause";
import { askForCover } from "@/lib/changes/seek-cover";
import { answerCoverOffer, approveCover } from "@/lib/changes/take-cover";
import { tehranDay, tehranInstant } from "@/lib/iran";
import { sumOf } from "@/lib/money";
import { familyBooking } from "@/lib/visits/family-visits";
import { syncQueued } from "./care";
import { AT_HOME, aNurse, atBank, booked } from "./scenes";

export const visitsOf = async ({ family, code }) => (await familyBooking(family.ctx, code)).visits;

/** The one change of this kind that is open, as this side sees it. */
export const openChange = async ({ ctx }, kind) => (await openChanges(ctx)).find((change) => change.kind === kind);

export async function moved(from, to, visit, day, startTime = "20:00") {
  await proposeMove(from.ctx, { code: visit.code, day, startTime });
  await answerMove(to.ctx, { code: (await openChange(to, "move")).code, accepts: true });
}

export async function pay(world, family, code) {
  const bank = await atBank(world, { family, code });
  await bank.choose("pay");
  await bank.comeBack();
}

/** Two more hours of a night, which cost a sixth of it. Returns the request's code. */
export const twoMoreHours = async (side, visit) =>
  (await proposeExtraTime(side.ctx, { code: visit.code, minutes: 120, shownTotalIrr: 3_000_000n })).code;

/** Pauses for the refund that was shown, and returns that amount. */
export async function pause({ family, code }, reason, days = []) {
  const isPaused = ({ startsAt }) => reason === "death" || days.includes(tehranDay(startsAt));
  const visits = (await previewPause(family.ctx, code)).visits.filter(isPaused);
  const shownRefundIrr = sumOf(visits, (visit) => (reason === "away" ? visit.usualIrr : visit.admittedIrr));
  await pauseCare(family.ctx, { code, reason, days, shownRefundIrr });
  return shownRefundIrr;
}

export const anotherNurse = (world, overrides = {}) => aNurse(world, { firstName: "لیلا", ...overrides });

/** A booking whose nurse has asked for cover of its first visit, and another nurse who has been offered it. */
export async function seekingCover(world, options = {}) {
  const scene = await booked(world, options);
  const other = await anotherNurse(world);
  const [visit] = scene.visits;
  await askForCover(scene.nurse.ctx, visit);
  return { ...scene, other, visit, cover: (await openChange(scene.family, "cover")).code };
}

export async function handOver(family, nurse, code) {
  await answerCoverOffer(nurse.ctx, { code, accepts: true });
  await approveCover(family.ctx, { code, nurse: nurse.code });
}

export async function covered(world, options = {}) {
  const scene = await seekingCover(world, options);
  await handOver(scene.family, scene.other, scene.cover);
  return scene;
}

/** She is there from 20:00 with no signal, and the family has another nurse approved at 21:00. */
export async function coveredWhileOffline(world) {
  const scene = await booked(world, { days: ["2026-12-21"] });
  const [visit, other] = [scene.visits[0], await anotherNurse(world)];
  await world.advanceTo(tehranInstant("2026-12-21", "21:00"));
  await askForCover(scene.family.ctx, visit);
  await handOver(scene.family, other, (await openChange(scene.family, "cover")).code);
  const sync = () => syncQueued(scene.nurse, visit, [[visit.startsAt, { kind: "check_in", fix: AT_HOME }]]);
  return { ...scene, visit, other, sync };
}

/** The types of one person's notifications, oldest first. */
export const toldTo = (world, { ctx }) =>
  world.column(`select type from notifications where user_id = ${ctx.actor.userId} order by id`);

/** What the ledger says that a nurse is owed. */
export async function owedTo(world, { ctx }) {
  const [owed] = await world.column(`
    select coalesce(sum(case direction when 'credit' then amount_irr else -amount_irr end), 0)
    from ledger_entries where account_type = 'nurse_payable' and nurse_id = ${ctx.actor.nurseId}`);
  return BigInt(owed);
}

/** The code of each attempt that was refused, or "done". */
export const outcomesOf = async (...attempts) =>
  (await Promise.allSettled(attempts)).map(({ status, reason }) =>
    status === "fulfilled" ? "done" : reason.name === "AppError" ? reason.code : reason,
  );
