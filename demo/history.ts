import { addHours, addMinutes, subDays } from "date-fns";
import { shiftDay, tehranDay, tehranInstant, weekdayOf } from "@/lib/iran";
import { issuerInput } from "@/lib/moadian/inputs";
import { saveIssuer } from "@/lib/moadian/set-up";
import { declareOutage } from "@/lib/outages/network";
import { approveBatch } from "@/lib/payouts/approve-batch";
import { listBatches, previewDraft } from "@/lib/payouts/batches";
import { draftBatchNow } from "@/lib/payouts/draft-batch";
import type { StaffContext } from "@/lib/platform/context";
import type { Runtime } from "@/lib/platform/runtime";
import { sweep } from "@/lib/timers/sweep";
import { fundWallet, keepBooks, tidyBooks } from "./bookkeeping";
import { type Cast, gatherCast } from "./cast";
import { changesOfPlan } from "./changes";
import { departures } from "./departures";
import { type Moment, momentsOf } from "./episode";
import { EPISODES, openQuestions } from "./episodes";
import { needsOfTheDay } from "./needs";
import { theStory } from "./story";
import { aTelephoneBooking, staffTheDesk } from "./support-desk";

const WEEKS = 8;
const MONDAY = 2;

/** The demo's clock while its past is being made. */
type PastClock = { now: Date };

/** `bounceNext` makes the bank refuse one transfer. */
type PastSandbox = { url: string; bounceNext: () => void };

async function waitingDraft(finance: StaffContext) {
  return (await listBatches(finance, 1)).items.find(({ status }) => status === "draft");
}

/** Finance approves each week's batch on Monday, all but the latest. */
function paydays(runtime: Runtime, { finance }: Cast, { url: sandboxUrl, bounceNext }: PastSandbox): Moment[] {
  const today = tehranDay(runtime.clock());
  const mondays = Array.from({ length: (WEEKS - 1) * 7 }, (_, back) => shiftDay(today, -7 - back)).filter(
    (day) => weekdayOf(day) === MONDAY,
  );

  return mondays.flatMap((day, weeksBack) => {
    const at = tehranInstant(day, "07:00");
    async function approve() {
      await sweep(runtime);
      const draft = await waitingDraft(finance);
      if (!draft) return;
      if (weeksBack === 0) bounceNext();
      const { totalIrr } = await previewDraft(finance, 1);
      await keepBooks(finance, { sandboxUrl, payoutIrr: totalIrr, isLatest: weeksBack === 0 });
      await approveBatch(finance, { code: draft.code, shownTotalIrr: totalIrr });
    }
    return [
      { at, run: approve },
      { at: addMinutes(at, 10), run: () => sweep(runtime) },
    ];
  });
}

/** Five hours without a network, before anything was booked. */
const anOutage = ({ admin }: Cast, startsAt: Date): Moment => ({
  at: addHours(startsAt, 5),
  run: () => declareOutage(admin, { startsAt, endsAt: addHours(startsAt, 5) }),
});

async function setUpMoadian({ finance }: Cast, { url }: PastSandbox): Promise<void> {
  const taxpayer = await (await fetch(`${url}/moadian/taxpayers`, { method: "POST" })).json();
  await saveIssuer(finance, issuerInput.parse({ ...taxpayer, isActive: true }));
}

/** Eight invented weeks, lived through the real use cases and the sandbox, that leave work waiting in every queue. */
export async function inventHistory(
  runtime: Runtime,
  clock: PastClock,
  sandbox: PastSandbox,
  { hasStory }: { hasStory: boolean },
): Promise<void> {
  const present = clock.now;
  clock.now = subDays(present, WEEKS * 7);
  const cast = await gatherCast(runtime);
  clock.now = present;

  const moments = [
    anOutage(cast, subDays(present, WEEKS * 7)),
    { at: subDays(present, WEEKS * 7), run: () => staffTheDesk(cast) },
    aTelephoneBooking(cast, present),
    ...EPISODES.flatMap((episode, serial) => momentsOf(episode, serial, cast, present)),
    ...(hasStory ? [...theStory(cast, present), ...changesOfPlan(cast, present)] : []),
    ...needsOfTheDay(cast, present, { hasStory }),
    ...departures(runtime, present),
    ...paydays(runtime, cast, sandbox),
    { at: subDays(present, 2), run: () => tidyBooks(cast.finance) },
    ...openQuestions(cast, present),
    { at: present, run: () => sweep(runtime) },
  ];
  for (const { at, run } of moments.filter(({ at }) => at <= present).sort((a, b) => a.at.getTime() - b.at.getTime())) {
    clock.now = at;
    await run();
    await runtime.idle();
  }
  if (!(await waitingDraft(cast.finance))) await draftBatchNow(cast.finance);
  // The tour approves that batch, which would otherwise overdraw the wallet.
  if (hasStory) await fundWallet(cast.finance, (await previewDraft(cast.finance, 1)).totalIrr);
  // Last, so that the history's invoices are older than the set-up and wait for finance to send them.
  await setUpMoadian(cast, sandbox);
}
