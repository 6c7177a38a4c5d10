import { UserRoundSearch } from "lucide-react";
import type { ReactNode } from "react";
import { getI18n } from "@/app/_server/pages";
import { ConfirmButton } from "@/components/form/action-button";
import { RefreshEvery } from "@/components/live/refresh-every";
import { Screen } from "@/components/shell/screen";
import { Notice } from "@/components/ui/notice";
import { openChanges } from "@/lib/changes/open-changes";
import { visitChoices } from "@/lib/changes/visit-choices";
import { tehranDay } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";
import { CancelLink } from "../_cancel/cancel-link";
import { askForCoverAction } from "./actions";
import { PauseLink } from "./change-link";
import { ExtraTimeSheet } from "./extra-time-sheet";
import { MoveSheet } from "./move-sheet";
import { OpenChanges } from "./open-changes";
import { backTo } from "./paths";

/** What every screen of a change is given. On a call, `ctx` is the caller's and `note` says so. */
export type ChangeView = { ctx: Context; code: string; call?: string; note?: ReactNode };

export async function visitScreen({ ctx, code, call, note }: ChangeView) {
  const [{ t, f }, visit, changes] = await Promise.all([
    getI18n(),
    visitChoices(ctx, code),
    openChanges(ctx, { visit: code }),
  ]);
  const { side, booking, move, extraTime, cover, extraUntil, mayCancel, startsAt, endsAt } = visit;
  const seat = { side, call };
  return (
    <Screen
      back={backTo(seat, side === "family" ? `/family/bookings/${booking}` : `/nurse/visits/${code}`)}
      title={t("changes.title")}
      subtitle={f.list([f.day(startsAt), f.hours(visit)])}
    >
      {note}
      {changes.length > 0 && <RefreshEvery seconds={15} />}
      {extraUntil && <Notice tone="good">{t("changes.until", { time: f.time(extraUntil) })}</Notice>}
      <OpenChanges changes={changes} {...seat} />
      {move && <MoveSheet visit={{ code, startsAt, endsAt }} choices={move} today={tehranDay(ctx.now)} call={call} />}
      {extraTime && <ExtraTimeSheet code={code} choices={extraTime} {...seat} />}
      {cover && (
        <ConfirmButton
          icon={<UserRoundSearch />}
          label={t(`changes.cover.ask.${side}`)}
          warning={t(`changes.cover.warning.${side}`, {
            amount: f.toman(cover.amountIrr),
            deadline: f.dayAndTime(cover.endsAt),
          })}
          action={askForCoverAction}
          input={{ code, call }}
        />
      )}
      {visit.isPinnedByExtraTime && <p className="px-1 text-muted text-xs">{t("errors.move_has_extra_time")}</p>}
      {side === "family" && <PauseLink booking={booking} call={call} />}
      {mayCancel && !call && <CancelLink audience={side} booking={booking} />}
      {!(move || extraTime || cover || mayCancel) && changes.length === 0 && <Notice>{t("changes.nothing")}</Notice>}
    </Screen>
  );
}
