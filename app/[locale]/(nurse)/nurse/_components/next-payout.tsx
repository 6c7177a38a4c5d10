import { Wallet } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import type { Earnings } from "@/lib/payouts/earnings";

export function NextPayout({ earnings }: { earnings: Earnings }) {
  const { t, f } = useI18n();
  return (
    <div className="flex items-center justify-between gap-3">
      <p>
        <span className="block text-muted text-sm">{t("nurse.earnings.next", { day: f.day(earnings.payoutDay) })}</span>
        <b className="text-xl">{f.toman(earnings.nextPayoutIrr)}</b>
      </p>
      <span className="grid size-12 shrink-0 place-items-center rounded-control bg-tint text-primary">
        <Wallet className="size-6" />
      </span>
    </div>
  );
}
