import { addMinutes } from "date-fns";
import { inventHousehold } from "@/demo/people";
import { rejectRequest } from "@/lib/booking/answer-request";
import { listAddresses } from "@/lib/families/addresses";
import { listPatients } from "@/lib/families/patients";
import { DEMO_ACCOUNTS } from "@/lib/identity/demo-accounts";
import { shiftDay, tehranDay } from "@/lib/iran";
import { recordRefundPaid } from "@/lib/refunds/settle-by-hand";
import { addToPlan } from "../care";
import { approve, cancel, propose } from "../refunds";
import {
  accepted,
  aNurse,
  approveWhatIsDue,
  arrive,
  booked,
  contextOf,
  INSTRUCTIONS,
  payable,
  requested,
  signIn,
} from "../scenes";

/** Invented, like everyone in the demo. */
export const IN_FLIGHT = { family: "+989995000001", nurse: "+989995000002", dayNurse: "+989995000003" };

const BY_DAY = {
  ...INSTRUCTIONS,
  allergies: "سولفامید",
  medications: "پنی‌سیلین، صبح‌ها",
  currentConditions: "فشار خون",
};

const ORDERS = [
  {
    kind: "medicine",
    name: "استامینوفن",
    dose: "یک قرص",
    route: "oral",
    when: "as_needed",
    gapHours: "6",
    mostInADay: "3",
  },
  { kind: "task", text: "جابه‌جایی در تخت" },
];

async function refundByEachChannel(world, finance, people, inDays) {
  for (const [days, { isManual, ...payment }] of [
    [inDays(20, 21), { inInstalments: true }],
    [inDays(22), {}],
    [inDays(23), { isManual: true }],
  ]) {
    const { code, visits } = await booked(world, { ...people, days, ...payment });
    await cancel(people.family.ctx, code, [visits[0]]);
    const refund = await approve(world, finance, null, { isManual });
    if (isManual) await recordRefundPaid(finance, { code: refund, reference: "123456789" });
  }
}

/**
 * Adds to a new demo what its own past lacks, and stops with work on its way: a clawback to net, a visit under way, and
 * requests awaiting an answer and a payment.
 */
export async function leaveWorkInFlight(world) {
  const inDays = (...counts) => counts.map((count) => shiftDay(tehranDay(world.system.now), count));
  const finance = await contextOf(world, await signIn(world, DEMO_ACCOUNTS.finance));
  const ctx = await inventHousehold(world.runtime, { phone: IN_FLIGHT.family, firstName: "لیلا", lastName: "نمونه" });
  const family = { ctx, patient: (await listPatients(ctx))[0].code, address: (await listAddresses(ctx))[0].code };
  const nurse = await aNurse(world, { phone: IN_FLIGHT.nurse, firstName: "زهرا", lastName: "نمونه" });
  const dayNurse = await aNurse(world, { phone: IN_FLIGHT.dayNurse, firstName: "مینا", lastName: "نمونه" });

  await refundByEachChannel(world, finance, { family, nurse }, inDays);
  const paidOut = await payable(world, { family, nurse, days: inDays(0) });
  await approveWhatIsDue(world, finance);
  await world.advance(10);
  await approve(world, finance, await propose(finance, paidOut, paidOut.visits[0], 6_000_000n));

  await booked(world, { family, nurse: dayNurse, days: inDays(2), startTime: "08:00", instructions: BY_DAY });
  const notes = "مادرم دیابت دارد و شب‌ها انسولین می‌زند.";
  const declined = await requested(world, { family, nurse: dayNurse, days: inDays(30), notes });
  await rejectRequest(dayNurse.ctx, { code: declined.code, reason: "تجربهٔ تزریق انسولین ندارم." });

  const { visits } = await booked(world, { family, nurse, days: inDays(0, 1, 2, 3), notes });
  const orders = {};
  for (const order of ORDERS) orders[order.kind] = await addToPlan(family, order);
  await world.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0]);
  await world.advanceTo(addMinutes(visits[0].startsAt, 60));
  await requested(world, { family, nurse: dayNurse, days: inDays(12) });
  await accepted(world, { family, nurse, days: inDays(10) });
  await world.advance(1);
  return { nurse: nurse.code, visits, orders };
}
