import type { ReactNode } from "react";
import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { Avatar } from "@/components/ui/avatar";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { Link, TEXT_LINK } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import type { Interval } from "@/lib/booking/schedule";
import type { OpenChange } from "@/lib/changes/open-changes";
import {
  answerExtraTimeAction,
  answerMoveAction,
  approveCoverAction,
  refuseCoverAction,
  withdrawCoverAction,
} from "./actions";
import type { Seat } from "./paths";

type Props<Kind extends OpenChange["kind"]> = Seat & { change: Extract<OpenChange, { kind: Kind }> };

const when = ({ f }: I18n, visit: Interval) => f.list([f.day(visit.startsAt), f.hours(visit)]);

function Frame({ title, change, children }: { title: string; change: OpenChange; children: ReactNode }) {
  const { t, f } = useI18n();
  return (
    <Card title={title} className={change.awaitsMe ? "border-primary" : undefined}>
      {children}
      {change.awaitsMe && (
        <p className="text-muted text-xs">{t("changes.answerBy", { deadline: f.dayAndTime(change.answerBy) })}</p>
      )}
    </Card>
  );
}

type AnswerProps = { action: typeof answerMoveAction; code: string; call?: string; awaitsMe: boolean; yes?: ReactNode };

function Answer({ action, code, call, awaitsMe, yes }: AnswerProps) {
  const { t } = useI18n();
  return (
    <div className="grid auto-cols-fr grid-flow-col items-end gap-2 text-sm">
      {awaitsMe &&
        (yes ?? (
          <ActionButton action={action} input={{ code, call, accepts: true }}>
            {t("changes.accept")}
          </ActionButton>
        ))}
      <ActionButton look="outline" action={action} input={{ code, call, accepts: false }}>
        {t(awaitsMe ? "changes.decline" : "changes.takeBack")}
      </ActionButton>
    </div>
  );
}

function MoveCard({ change, call }: Props<"move">) {
  const i18n = useI18n();
  const { t } = i18n;
  return (
    <Frame change={change} title={t(change.awaitsMe ? "changes.move.asked" : "changes.move.sent")}>
      <Facts>
        <Fact label={t("changes.move.from")}>{when(i18n, change)}</Fact>
        <Fact label={t("changes.move.to")} strong>
          {when(i18n, change.to)}
        </Fact>
      </Facts>
      {change.hasTwoNurses && <Notice tone="waiting">{t("changes.move.twoNurses")}</Notice>}
      <p className="text-muted text-sm">{t("changes.move.free")}</p>
      <Answer action={answerMoveAction} code={change.code} call={call} awaitsMe={change.awaitsMe} />
    </Frame>
  );
}

function ExtraTimeCard({ change, side, call }: Props<"extra_time">) {
  const i18n = useI18n();
  const { t, f } = i18n;
  const { code, awaitsMe } = change;
  const pay = call ? (
    <p>{t("changes.extra.byLink")}</p>
  ) : (
    <ButtonLink href={`/family/bookings/${code}`}>{t("changes.extra.pay")}</ButtonLink>
  );
  return (
    <Frame change={change} title={t("changes.extra.asked", { time: f.time(change.until) })}>
      <Facts>
        <Fact label={t("changes.extra.visit")}>{when(i18n, change)}</Fact>
        <Fact label={t(`changes.extra.amount.${side}`)} strong>
          {f.toman(change.amountIrr)}
        </Fact>
      </Facts>
      {!awaitsMe && (
        <p className="text-sm text-waiting">
          {t(change.awaitsPayment ? "changes.extra.awaitsPayment" : "changes.extra.awaitsNurse")}
        </p>
      )}
      <Answer action={answerExtraTimeAction} {...{ code, call, awaitsMe }} yes={side === "family" ? pay : undefined} />
    </Frame>
  );
}

function FoundNurse({ change: { nurse, code, dueAt, startsAt }, call }: Props<"cover">) {
  const { t, f } = useI18n();
  if (!nurse) return null;
  const { averageRating: rating, totalReviews: count } = nurse;
  return (
    <>
      <Link href={`/nurses/${nurse.code}`} className="flex items-center gap-3">
        <Avatar name={nurse.name} photoUrl={nurse.photoUrl} />
        <span className="min-w-0">
          <b className={TEXT_LINK}>{nurse.name}</b>
          <span className="block text-muted text-xs">
            {f.list([
              nurse.yearsOfExperience > 0 && t("changes.cover.background", { years: nurse.yearsOfExperience }),
              count > 0 && t("changes.cover.rating", { rating, count }),
            ])}
          </span>
        </span>
      </Link>
      {dueAt > startsAt && <Notice tone="waiting">{t("changes.cover.arrives", { time: f.time(dueAt) })}</Notice>}
      <p className="text-muted text-sm">{t("changes.cover.foundHelp")}</p>
      <ActionButton action={approveCoverAction} input={{ code, call, nurse: nurse.code }}>
        {t("changes.cover.approve")}
      </ActionButton>
    </>
  );
}

function CoverCard(props: Props<"cover">) {
  const i18n = useI18n();
  const { t, f } = i18n;
  const { change, side, call } = props;
  const input = { code: change.code, call };
  return (
    <Frame change={change} title={t(change.isTaken ? "changes.cover.found" : "changes.cover.seeking")}>
      <p className="font-bold text-sm">{when(i18n, change)}</p>
      {change.nurse ? (
        <FoundNurse {...props} />
      ) : (
        <p className="text-muted text-sm">
          {t(`changes.cover.seekingHelp.${side}`, { deadline: f.dayAndTime(change.answerBy) })}
        </p>
      )}
      {side === "family" && (
        <ConfirmButton
          className="text-sm"
          label={t("changes.cover.refund")}
          warning={t("changes.cover.refundWarning", { amount: f.toman(change.priceIrr) })}
          action={refuseCoverAction}
          input={input}
        />
      )}
      {change.isMine && (
        <ActionButton look="quiet" className="text-sm" action={withdrawCoverAction} input={input}>
          {t("changes.cover.withdraw")}
        </ActionButton>
      )}
    </Frame>
  );
}

/** A card for each proposal that is waiting, with its answers. */
export function OpenChanges({ changes, ...seat }: Seat & { changes: OpenChange[] }) {
  return changes.map((change) => {
    if (change.kind === "move") return <MoveCard key={change.code} change={change} {...seat} />;
    if (change.kind === "cover") return <CoverCard key={change.code} change={change} {...seat} />;
    return <ExtraTimeCard key={change.code} change={change} {...seat} />;
  });
}
