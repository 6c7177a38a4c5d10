import clsx from "clsx";
import {
  CalendarX,
  ChevronRight,
  ClipboardCheck,
  CreditCard,
  Hourglass,
  MessageCircleQuestion,
  Siren,
  UserCheck,
} from "lucide-react";
import { answerInvitationAction } from "@/app/[locale]/_record/actions";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { TONES } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { isolated } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import type { Waiting } from "@/lib/following/home";
import type { myInvitations } from "@/lib/relatives/accept";

const LOOKS = {
  incident: [Siren, "danger"],
  pay: [CreditCard, "waiting"],
  word: [MessageCircleQuestion, "waiting"],
  missed: [CalendarX, "waiting"],
  settle: [ClipboardCheck, "waiting"],
  drafts: [ClipboardCheck, "waiting"],
  relative: [UserCheck, "waiting"],
  asked: [Hourglass, "neutral"],
} as const;

/** The rest are on a booking's page. */
const TABS: Partial<Record<Waiting["reason"], string>> = { settle: "plan", drafts: "plan", relative: "relatives" };

export function WaitingLink({ reason, code, patient }: Waiting) {
  const { t } = useI18n();
  const [Icon, tone] = LOOKS[reason];
  const tab = TABS[reason];
  const href = tab ? `/family/patients/${code}?tab=${tab}` : `/family/bookings/${code}`;
  return (
    <Link
      href={href}
      className={clsx("flex min-h-14 items-center gap-3 rounded-card px-4 py-2 font-bold text-sm", TONES[tone])}
    >
      <Icon />
      <span className="min-w-0 flex-1">{t(`today.waiting.${reason}`, { patient: isolated(patient) })}</span>
      <ChevronRight className="size-4 rtl:-scale-x-100" />
    </Link>
  );
}

export function Invitation({ code, from, grants, awaitsHolder }: Awaited<ReturnType<typeof myInvitations>>[number]) {
  const { t, f } = useI18n();
  return (
    <Card title={t("relatives.invited", { name: isolated(from) })} className="border-primary">
      <p className="text-muted text-sm">{f.list(grants.map((grant) => t(`relatives.grant.${grant}`)))}</p>
      {awaitsHolder ? (
        <p className="text-sm">{t("relatives.awaitsHolder")}</p>
      ) : (
        <div className="grid grid-cols-2 gap-2">
          <ActionButton action={answerInvitationAction} input={{ code, accepts: true }}>
            {t("relatives.accept")}
          </ActionButton>
          <ActionButton look="outline" action={answerInvitationAction} input={{ code, accepts: false }}>
            {t("relatives.decline")}
          </ActionButton>
        </div>
      )}
    </Card>
  );
}
