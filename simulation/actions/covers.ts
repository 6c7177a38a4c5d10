import { addMinutes, differenceInHours } from "date-fns";
import { askForCover, withdrawCover } from "@/lib/changes/seek-cover";
import { answerCoverOffer, approveCover, refuseCover } from "@/lib/changes/take-cover";
import { isAppError } from "@/lib/platform/errors";
import { action, doing, sideOf } from "../action";
import { doingAmong } from "../circumstances";
import type { Deed } from "../fairness/deeds";
import { race } from "../race";
import type { View, Visit } from "../view";
import type { Cover } from "../view-changes";
import type { World } from "../world";
import { hasGoneWrong } from "./cancellations";

const asking = (name: string, by: "family" | "nurse" | "staff", odds: (visit: Visit, view: View) => number) =>
  action({
    name,
    among: ({ visits, covers, now }) =>
      visits.filter(
        ({ code, status, isExtraTime, endsAt }) =>
          status === "scheduled" && !isExtraTime && now < endsAt && !covers.some(({ visit }) => visit === code),
      ),
    odds,
    run: (world, visit) =>
      doingAmong(
        world,
        visit,
        ({ code, mayNurseWork }) => code === visit.code && { is: "cover_asked", by, mayNurseWork },
        () => askForCover(sideOf(world, visit, by), visit),
      ),
  });

const isLate = ({ startsAt }: Visit, { now }: View) => now > addMinutes(startsAt, 15);

const about = (world: World, { visit, requestId }: Cover, deed: Deed, act: () => Promise<unknown>) =>
  doing(world, { code: visit, requestId }, deed, act);

const answer = (world: World, cover: Cover, nurse: number, accepts: boolean) =>
  about(world, cover, { is: accepts ? "cover_taken" : "cover_left", nurse }, () =>
    answerCoverOffer(world.nurseOf({ nurseId: nurse }).ctx, { code: cover.code, accepts }),
  );

/** Nobody wants some of them, and the families of others never answer. */
const onOffer = ({ covers }: View) =>
  covers.filter(({ id, takenBy, offeredTo }) => id % 5 !== 0 && !takenBy && offeredTo.length > 0);
const taken = ({ covers }: View) =>
  covers.flatMap(({ takenBy, ...cover }) => (takenBy && cover.id % 9 !== 0 ? { ...cover, takenBy } : []));

function approve(world: World, cover: Cover & { takenBy: number }) {
  const { code, visit, takenBy: nurse } = cover;
  return world.diary.record(cover, async () => {
    const is = await approveCover(world.familyOf(cover), { code, nurse: world.nurseOf({ nurseId: nurse }).code }).then(
      () => "cover_approved" as const,
      // This refusal alone changes something: she may no longer work, and the search goes on.
      (error) => (isAppError(error, "cover_fell_through") ? ("cover_left" as const) : Promise.reject(error)),
    );
    return [{ visit, deed: { is, nurse } }];
  });
}

export const COVERS = [
  asking("nurse asks for cover", "nurse", ({ startsAt }, { now }) =>
    differenceInHours(startsAt, now) < 24 ? 0.007 : 0.0007,
  ),
  asking("family asks for cover", "family", (visit, view) =>
    isLate(visit, view) ? 0.3 : hasGoneWrong(visit, view) ? 0.004 : 0.0004,
  ),
  asking("staff ask for cover", "staff", (visit, view) => (isLate(visit, view) ? 0.15 : 0.0004)),
  action({
    name: "nurse takes a cover",
    among: onOffer,
    odds: 0.4,
    run: (world, cover, dice) => answer(world, cover, dice.pick(cover.offeredTo), true),
  }),
  action({
    name: "two nurses take one cover",
    among: (view) => onOffer(view).filter(({ offeredTo }) => offeredTo.length > 1),
    odds: 0.3,
    run: (world, cover, dice) =>
      race(
        world,
        dice,
        dice
          .shuffle(cover.offeredTo)
          .slice(0, 2)
          .map((nurse) => () => answer(world, cover, nurse, true)),
      ),
  }),
  action({
    name: "nurse declines a cover",
    among: onOffer,
    odds: 0.05,
    run: (world, cover, dice) => answer(world, cover, dice.pick(cover.offeredTo), false),
  }),
  action({
    name: "nurse steps back from a cover",
    among: taken,
    odds: 0.06,
    run: (world, cover) => answer(world, cover, cover.takenBy, false),
  }),
  action({ name: "family approves a cover", among: taken, odds: 0.6, run: approve }),
  action({
    name: "family refuses cover",
    among: ({ covers }) => covers,
    odds: ({ takenBy }) => (takenBy ? 0.04 : 0.008),
    run: (world, cover) =>
      about(world, cover, { is: "cover_refused" }, () => refuseCover(world.familyOf(cover), cover)),
  }),
  action({
    name: "a search for cover is called off",
    among: ({ covers }) => covers,
    odds: 0.01,
    run(world, cover) {
      const ctx = sideOf(world, cover, cover.askedBy === "system" ? "staff" : cover.askedBy);
      return about(world, cover, { is: "cover_withdrawn" }, () => withdrawCover(ctx, cover));
    },
  }),
];
