import { ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { StandingBadge } from "@/components/nurse/standing";
import type { Tone } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts, UserText } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import type { Person } from "@/lib/reports/person";
import { ReasonSheet } from "../../../_components/reason-sheet";
import { reinstateAction, releasePayoutsAction, suspendAction } from "../../actions";

type Nurse = NonNullable<Person["nurse"]>;

const _TONES: Partial<Record<Nurse["standing"], Tone>> = { approved: "good", suspended: "danger" };

function Controls({ nurse: { code, standing, arePayoutsHeld } }: { nurse: Nurse }) {
  const { t } = useI18n();
  return (
    <>
      {standing === "suspended" ? (
        <ConfirmButton
          action={reinstateAction}
          input={{ code }}
          label={t("people.nurse.reinstate")}
          warning={t("people.nurse.reinstateWarning")}
        />
      ) : (
        <ReasonSheet
          code={code}
          action={suspendAction}
          title={t("people.nurse.suspend")}
          warning={t("people.nurse.suspendWarning")}
          label={t("people.nurse.reason")}
          hint={t("people.nurse.reasonHint")}
        />
      )}
      {arePayoutsHeld && (
        <ConfirmButton
          action={releasePayoutsAction}
          input={{ code }}
          label={t("people.nurse.release")}
          warning={t("people.nurse.releaseWarning")}
        />
      )}
    </>
  );
}

export function Standing({ nurse, canSuspend }: { nurse: Nurse; canSuspend: boolean }) {
  const { t } = useI18n();
  const { standing, averageRating: rating, totalReviews: count } = nurse;
  return (
    <Card title={t("people.nurse.title")} aside={<StandingBadge standing={standing} />}>
      {count > 0 && (
        <Facts>
          <Fact label={t("people.nurse.rating")}>{t("people.nurse.ratingOf", { rating, count })}</Fact>
        </Facts>
      )}
      {nurse.suspensionReason && (
        <Notice tone="danger">
          <UserText>{nurse.suspensionReason}</UserText>
        </Notice>
      )}
      {standing === "approved" && !nurse.isAcceptingBookings && <Notice>{t("people.nurse.paused")}</Notice>}
      {nurse.arePayoutsHeld && <Notice tone="waiting">{t("people.nurse.held")}</Notice>}
      {standing === "approved" && (
        <ButtonLink look="outline" href={`/nurses/${nurse.code}`}>
          {t("people.nurse.profile")}
        </ButtonLink>
      )}
      {canSuspend && <Controls nurse={nurse} />}
    </Card>
  );
}

export function Paperwork({ nurse: { steps, payouts } }: { nurse: Nurse }) {
  const { t, f } = useI18n();
  return (
    <div className="grid gap-3 xl:auto-cols-fr xl:grid-flow-col">
      <Card title={t("people.nurse.steps")}>
        <Facts>
          {steps.map(({ code, name, status, validUntil }) => (
            <Fact key={code} label={f.text(name)}>
              {validUntil && status === "passed"
                ? t("onboarding.validUntil", { day: f.shortDate(validUntil) })
                : t(`people.nurse.stepStatus.${status}`)}
            </Fact>
          ))}
        </Facts>
      </Card>
      {payouts.length > 0 && (
        <Card title={t("people.nurse.payouts")}>
          <Facts>
            {payouts.map(({ code, status, createdAt, netAmountIrr }) => (
              <Fact key={code} label={f.list([f.dayAndMonth(createdAt), t(`payouts.payoutStatus.${status}`)])}>
                {f.toman(netAmountIrr)}
              </Fact>
            ))}
          </Facts>
        </Card>
      )}
    </div>
  );
}
