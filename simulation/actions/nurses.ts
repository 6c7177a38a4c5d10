import { addDays } from "date-fns";
import { setCommission } from "@/lib/catalog/manage";
import { ibanOf } from "@/lib/iran";
import { OTP } from "@/lib/notifications/templates";
import { setHolidaySurcharge } from "@/lib/offerings/variants";
import { endSponsorship, sponsorNurse } from "@/lib/partners/sponsorship";
import { reinstateNurse, releasePayouts, suspendNurse } from "@/lib/safety/suspension";
import { changeSettings } from "@/lib/settings/settings";
import { sendCodeToMyPhone, submitBankAccount } from "@/lib/verification/submissions";
import { action, ONCE, REASON } from "../action";
import type { View } from "../view";

export const working = ({ nurses }: View) => nurses.filter(({ isVerified }) => isVerified);

export const NURSES = [
  action({
    name: "staff suspend a nurse",
    among: working,
    odds: ({ nurseId }, { visits, now }) =>
      visits.some(
        (visit) => visit.nurseId === nurseId && visit.status === "scheduled" && visit.startsAt < addDays(now, 1),
      )
        ? 0.0015
        : 0.0002,
    run: (world, nurse) => suspendNurse(world.support, { code: world.nurseOf(nurse).code, reason: REASON }),
  }),
  action({
    name: "staff reinstate a nurse",
    among: ({ nurses }) => nurses.filter(({ isSuspended }) => isSuspended),
    odds: 0.1,
    isChore: true,
    run: (world, nurse) => reinstateNurse(world.support, world.nurseOf(nurse)),
  }),
  action({
    name: "staff release a nurse's payouts",
    among: ({ nurses }) => nurses.filter(({ arePayoutsHeld }) => arePayoutsHeld),
    odds: 0.05,
    isChore: true,
    run: (world, nurse) => releasePayouts(world.support, world.nurseOf(nurse)),
  }),
  action({
    name: "nurse changes her IBAN",
    among: working,
    odds: 0.0003,
    async run(world, nurse, dice) {
      const { ctx, phone, ibans } = world.nurseOf(nurse);
      await sendCodeToMyPhone(ctx);
      const sms = world.providers.sms.findLast(({ to, template }) => to === phone && template === OTP.name);
      const iban = ibanOf(`017${dice.digits(19)}`);
      ibans.push(iban);
      await submitBankAccount(ctx, { iban, code: sms?.token ?? null });
    },
  }),
  action({
    name: "nurse joins or leaves a centre",
    among: working,
    odds: 0.0002,
    async run(world, standing, dice) {
      const nurse = world.nurseOf(standing);
      await endSponsorship(world.owner, nurse);
      if (dice.chance(0.25)) await sponsorNurse(world.owner, { code: dice.pick(world.centers), phone: nurse.phone });
    },
  }),
  action({
    name: "nurse changes her holiday surcharge",
    among: working,
    odds: 0.001,
    run: (world, nurse, dice) =>
      setHolidaySurcharge(world.nurseOf(nurse).ctx, { surchargeBp: dice.chance(0.8) ? dice.between(1, 5000) : null }),
  }),
  action({
    name: "a category's commission changes",
    among: ONCE,
    odds: 0.005,
    run: ({ owner }, _, dice) =>
      setCommission(owner, { slug: "post-surgery", commissionBp: dice.chance(0.8) ? dice.between(0, 3000) : null }),
  }),
  action({
    name: "the settings change",
    among: ONCE,
    odds: 0.02,
    run: ({ owner }, _, dice) =>
      changeSettings(owner, {
        platform_fee_rate: dice.between(500, 3000),
        bnpl_provider_commission_rate: dice.between(500, 1500),
        vat_included_in_commission: dice.chance(0.5),
        sms_notices_enabled: dice.chance(0.15),
      }),
  }),
];
