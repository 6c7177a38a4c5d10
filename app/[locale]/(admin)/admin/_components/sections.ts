import { BadgeCheck, Banknote, BookOpen, type LucideIcon, MapPin, Siren, Stethoscope } from "lucide-react";
import { cache } from "react";
import { countPayoutTasks } from "@/lib/payouts/batches";
import type { StaffContext } from "@/lib/platform/context";
import { may, type Permission } from "@/lib/platform/permissions";
import { countOpenAlerts } from "@/lib/support/alert-queue";
import { countReviewQueue } from "@/lib/verification/review-queue";

type Section = { icon: LucideIcon; needs: Permission[]; countWaiting?: (ctx: StaffContext) => Promise<number> };

const SECTIONS = {
  verification: { icon: BadgeCheck, needs: ["verify_nurses"], countWaiting: countReviewQueue },
  alerts: { icon: Siren, needs: ["work_alerts", "work_money_alerts"], countWaiting: countOpenAlerts },
  payouts: { icon: Banknote, needs: ["manage_payouts"], countWaiting: countPayoutTasks },
  ledger: { icon: BookOpen, needs: ["read_ledger"] },
  catalog: { icon: Stethoscope, needs: ["manage_catalog"] },
  geography: { icon: MapPin, needs: ["manage_catalog"] },
} satisfies Record<string, Section>;

/** The parts of the backoffice that this member of staff may open, with how much is waiting in each queue. */
export const sectionsFor = cache((ctx: StaffContext) => {
  const all = Object.entries(SECTIONS) as [keyof typeof SECTIONS, Section][];
  const allowed = all.filter(([, { needs }]) => needs.some((permission) => may(ctx.actor, permission)));
  return Promise.all(
    allowed.map(async ([name, { icon, countWaiting }]) => ({
      name,
      icon,
      href: `/admin/${name}`,
      waiting: await countWaiting?.(ctx),
    })),
  );
});
