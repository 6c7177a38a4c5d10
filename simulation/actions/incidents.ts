import { addMinutes } from "date-fns";
import { acknowledgeIncident, closeIncident, handOverIncident } from "@/lib/incidents/work";
import { reportAsFamily } from "@/lib/safety/report-incident";
import { staffWith } from "@/lib/support/colleagues";
import type { Deed } from "@/lib/visits/inputs";
import { INCIDENT_KINDS } from "@/lib/vocabulary/incidents";
import { action, REASON } from "../action";
import type { Dice } from "../dice";
import { lastTextAbout } from "../verdict/unheard-alarms";
import type { View, Visit } from "../view";
import type { World } from "../world";
import { atTheBedside, record } from "./bedside";

const GASPING = { oxygenPercent: 82, respiratoryRate: 30 };

/** One that no kind fits is urgent only during her visit, and at the end of her hours it races her check-out. */
const isAlarm = (deed: Deed, { staysUntil }: Visit, now: Date) =>
  deed.kind !== "emergency" || deed.incident !== "other" || addMinutes(now, 1) < staysUntil;

const nurseReports = (name: string, odds: number, deedOf: (dice: Dice) => Deed) =>
  action({
    name,
    among: atTheBedside,
    odds,
    run(world: World, visit: Visit, dice) {
      const deed = deedOf(dice);
      return record(world, visit, deed, dice, { isAlarm: isAlarm(deed, visit, world.clock.now) });
    },
  });

const taken = ({ incidents }: View) => incidents.filter(({ isTaken }) => isTaken);

export const INCIDENTS = [
  nurseReports("nurse presses Emergency", 0.006, (dice) => ({
    kind: "emergency",
    incident: dice.pick(INCIDENT_KINDS),
  })),
  nurseReports("nurse takes a dangerous reading", 0.006, () => ({ kind: "reading", vitals: GASPING, notes: null })),
  action({
    name: "family reports an emergency",
    among: atTheBedside,
    odds: 0.004,
    async run(world, visit, dice) {
      const raisedAt = world.clock.now;
      await reportAsFamily(world.familyOf(visit), { booking: visit.booking, kind: dice.pick(["fall", "injury"]) });
      world.alarms.push({ visit: visit.code, patient: visit.patient, raisedAt, answeredAt: world.clock.now });
    },
  }),
  action({
    name: "staff take an incident",
    // They are asleep, so an urgent one that reaches no phone is never taken.
    among: ({ incidents }, world) =>
      incidents.filter((one) => !one.isTaken && (one.severity !== "urgent" || lastTextAbout(world, one))),
    odds: 0.35,
    isChore: true,
    run: (world, incident, dice) => acknowledgeIncident(dice.pick([world.support, world.owner]), incident),
  }),
  action({
    name: "staff hand an incident over",
    among: taken,
    odds: 0.08,
    async run({ support }, { code }, dice) {
      const { code: assignee } = dice.pick(await staffWith(support, "work_incidents"));
      await handOverIncident(support, { code, assignee });
    },
  }),
  action({
    name: "staff close an incident",
    among: taken,
    odds: 0.3,
    isChore: true,
    run: ({ support }, { code }) => closeIncident(support, { code, outcome: "treated_at_home", words: REASON }),
  }),
];
