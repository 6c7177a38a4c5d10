import { differenceInHours } from "date-fns";
import { confirmDeath, decidePause } from "@/lib/changes/decide-pause";
import { pauseCare, previewPause } from "@/lib/changes/pause";
import { savePatient } from "@/lib/families/patients";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { sumOf } from "@/lib/money";
import { removePatient } from "@/lib/privacy/erasures";
import { action } from "../action";
import { doingAmong, type Seen } from "../circumstances";
import type { Dice } from "../dice";
import type { Reason } from "../fairness/deeds";
import { turning } from "../turning";
import type { View, Visit } from "../view";
import type { Report } from "../view-changes";
import type { World } from "../world";

const imminent = ({ visits, now }: View) =>
  visits.filter(
    ({ status, startsAt, endsAt }) => status === "scheduled" && now < endsAt && differenceInHours(startsAt, now) < 30,
  );

async function pause(world: World, visit: Visit, reason: Reason, dice: Dice): Promise<void> {
  const family = world.familyOf(visit);
  const firstDay = tehranDay(visit.startsAt);
  const days =
    reason === "death"
      ? []
      : Array.from({ length: dice.pick([1, 1, 2, 3, 10]) }, (_, next) => shiftDay(firstDay, next));
  const [from, until] =
    reason === "death"
      ? [0, Infinity]
      : [tehranInstant(firstDay).getTime(), tehranInstant(shiftDay(firstDay, days.length)).getTime()];
  const { visits } = await previewPause(family, visit.booking);
  const paused = visits.filter(({ startsAt }) => startsAt.getTime() >= from && startsAt.getTime() < until);
  const shownRefundIrr = sumOf(paused, ({ usualIrr, admittedIrr }) => (reason === "away" ? usualIrr : admittedIrr));

  const act = () => pauseCare(family, { code: visit.booking, reason, days, shownRefundIrr });
  await doingAmong(
    world,
    visit,
    ({ mayNurseWork, isWithStaff }) => !isWithStaff && { is: "pause", reason, from, until, mayNurseWork },
    // A report of a death stops no ongoing care.
    reason === "death" ? act : () => turning(world, { patient: visit.patient }, { is: "pause", from, until }, act),
  );
}

const pausing = (name: string, reason: Reason, odds: number) =>
  action({ name, among: imminent, odds, run: (world, visit, dice) => pause(world, visit, reason, dice) });

function endCare(world: World, { patient }: { patient: string }, act: () => Promise<void>) {
  const deedFor = ({ mayNurseWork, isWithStaff }: Seen) =>
    ({ is: "death_confirmed", mayNurseWork, isWithStaff }) as const;
  return doingAmong(world, { patient }, deedFor, () => turning(world, { patient }, { is: "death_confirmed" }, act));
}

function decide(world: World, report: Report, isConfirmed: boolean) {
  const act = () => decidePause(world.support, { code: report.code, isConfirmed });
  if (isConfirmed && report.reason === "death") return endCare(world, report, act);
  const deed = { is: isConfirmed ? "report_confirmed" : "report_refused" } as const;
  return world.diary.record(report.visits, () =>
    act().then(() => report.visits.map(({ code }) => ({ visit: code, deed }))),
  );
}

const decision = (name: string, isConfirmed: boolean, odds: number) =>
  action({
    name,
    among: ({ reports }) => reports,
    odds,
    isChore: true,
    run: (world, report) => decide(world, report, isConfirmed),
  });

export const PAUSES = [
  pausing("family pauses while it is away", "away", 0.001),
  pausing("family reports an admission", "hospital", 0.002),
  pausing("family reports a death", "death", 0.0004),
  decision("staff confirm a report", true, 0.15),
  decision("staff refuse a report", false, 0.15),
  action({
    name: "staff confirm a death that nobody reported",
    among: imminent,
    odds: 0.00007,
    run: (world, visit) =>
      endCare(world, visit, () => confirmDeath(world.support, { code: visit.booking, isConfirmed: true })),
  }),
  action({
    name: "family has somebody else to care for",
    among: ({ deceased }, { families }) =>
      families.filter(({ patient, hasLeft }) => !hasLeft && deceased.includes(patient)),
    odds: 0.6,
    async run(_, family, dice) {
      if (dice.chance(0.5)) await removePatient(family.ctx, { code: family.patient });
      const person = { displayName: null, firstName: "پروین", lastName: "نمونه", birthDate: "1944-05-12" };
      family.patient = (await savePatient(family.ctx, { ...person, gender: "female" })).code;
    },
  }),
];
