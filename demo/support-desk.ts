import { randomUUID } from "node:crypto";
import { subDays } from "date-fns";
import { acceptRequest } from "@/lib/booking/answer-request";
import { makePaymentLink } from "@/lib/booking/payment-links";
import { endCall, logCall } from "@/lib/calls/calls";
import { confirmRangBack } from "@/lib/calls/check-caller";
import { asCaller, householdOf, registerCaller, requestForCaller, setCallersDoorCodes } from "@/lib/calls/for-caller";
import { listIncidents } from "@/lib/incidents/queue";
import { addShift, rota } from "@/lib/incidents/rota";
import { acknowledgeIncident, closeIncident, reclassifyIncident } from "@/lib/incidents/work";
import { shiftDay, tehranDay } from "@/lib/iran";
import { payByLink } from "@/lib/payments/pay-by-link";
import { createContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { changeSettings } from "@/lib/settings/settings";
import type { IncidentKind } from "@/lib/vocabulary/incidents";
import type { Cast } from "./cast";
import { CARE, type Moment, type Parties, payAtBank, tap } from "./episode";
import { cycle } from "./nurses";
import { furnishHousehold } from "./people";

/** In the range that the demo's other invented numbers use. */
const SUPPORT_PHONE = "09990000000";

/** The demo's support is rung first at any hour, and its admin second. */
export async function staffTheDesk({ admin }: Cast): Promise<void> {
  await changeSettings(admin, { support_phone: SUPPORT_PHONE });
  const { colleagues } = await rota(admin);
  for (const [index, firstName] of ["نگار", "شبنم"].entries()) {
    const { code: person } = found(colleagues.filter(({ name }) => name.startsWith(firstName)));
    await addShift(admin, {
      person,
      turn: index + 1,
      weekdays: [0, 1, 2, 3, 4, 5, 6],
      startTime: "08:00",
      endTime: "08:00",
    });
  }
}

/** Support takes it at once, and closes it if it is given words for how it ended, or else finds that it can wait. */
export function anIncident(incident: IncidentKind, words: string, ending?: string) {
  return async (parties: Parties, { support }: Cast) => {
    await tap(parties, { kind: "emergency", incident, words });
    await support.runtime.idle();
    const { code } = found((await listIncidents(support, { booking: parties.booking }, 1)).items);
    await acknowledgeIncident(support, { code });
    if (ending) await closeIncident(support, { code, outcome: "treated_at_home", words: ending });
    else await reclassifyIncident(support, { code, kind: incident, severity: "serious" });
  };
}

/** A man with no smartphone books over the telephone for the day after tomorrow, and his nephew pays by the link. */
export function aTelephoneBooking({ support, nurses }: Cast, present: Date): Moment {
  async function run() {
    const { code: call } = await logCall(support, { phone: "+989994000009" });
    await confirmRangBack(support, { code: call });
    await registerCaller(support, { code: call, firstName: "حسن", lastName: "کریمی" });
    const caller = await asCaller(support, call);
    await setCallersDoorCodes(support, { call, bySms: true });
    const { ctx: nurse, variant } = cycle(nurses, 2);
    await requestForCaller(support, {
      ...{ call, payerPhone: "+989994000008", submissionKey: randomUUID(), variant: variant.code, notes: null },
      ...(await furnishHousehold(caller, "کریمی", { firstName: "صغری", birthDate: "1936-10-05" })),
      ...CARE,
      requiredGender: "any",
      days: [shiftDay(tehranDay(present), 2)],
      startTime: "20:00",
      minutes: variant.durationMinutes,
      shownTotalIrr: variant.priceIrr,
    });
    const { code } = found((await householdOf(support, call)).requests);
    await acceptRequest(nurse, { code });
    const [token = "", secret = ""] = (await makePaymentLink(caller, { code })).url.split("/").slice(-2);
    await endCall(support, { code: call, notes: "برای مادرش پرستار خواست. خواهرزاده‌اش می‌پردازد. (تماس نمونه)" });
    const payer = { name: "نیما نمونه", phone: "+989994000008", locale: "fa" } as const;
    const { bankUrl } = await payByLink(createContext(support.runtime, { kind: "anonymous" }), {
      token,
      secret,
      ...payer,
    });
    await payAtBank(support.runtime, bankUrl);
  }
  return { at: subDays(present, 1), run };
}
