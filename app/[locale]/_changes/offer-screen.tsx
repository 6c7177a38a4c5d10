import { getI18n } from "@/app/_server/pages";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Countdown } from "@/components/live/countdown";
import { RefreshEvery } from "@/components/live/refresh-every";
import { ActionBar, Screen } from "@/components/shell/screen";
import { Badge, type Tone } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { CardHead, LinkCard } from "@/components/ui/card";
import { Fact } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { type CoverOffer, coverOffer } from "@/lib/changes/cover-offers";
import { answerOfferAction } from "./actions";
import { EarningsLine } from "./earnings-line";
import { backTo, offerPath } from "./paths";
import type { ChangeView } from "./visit-screen";
import { WorkFacts } from "./work-facts";

export function OfferLink({ offer, now, call }: { offer: CoverOffer; now: Date; call?: string }) {
  const { t, f } = useI18n();
  const aside =
    offer.state === "taken" ? (
      <Badge tone="waiting">{t("changes.offer.waiting")}</Badge>
    ) : (
      <Countdown until={offer.answerBy} now={now} />
    );
  return (
    <LinkCard href={offerPath({ call }, offer.code)}>
      <div className="flex flex-col gap-1">
        <CardHead title={t("changes.offer.title")} aside={aside} />
        <p className="text-muted text-sm">
          {f.list([f.dayFrom(now, offer.startsAt), f.hours(offer), f.place(offer.place)])}
        </p>
        <EarningsLine rials={offer.earningsIrr} />
      </div>
    </LinkCard>
  );
}

const STATE_TONES: Partial<Record<CoverOffer["state"], Tone>> = { taken: "waiting", approved: "good" };

export async function offerScreen({ ctx, code, call, note }: ChangeView) {
  const [{ t, f }, offer] = await Promise.all([getI18n(), coverOffer(ctx, code)]);
  const { state, visit } = offer;
  const [mayTake, mayDecline] = [state === "open" || state === "declined", state === "open" || state === "taken"];
  return (
    <Screen back={backTo({ call }, "/nurse")} title={t("changes.offer.title")}>
      {note}
      {mayDecline && <RefreshEvery seconds={15} />}
      <Notice role="status" tone={STATE_TONES[state]}>
        {t(`changes.offer.state.${state}`)}
      </Notice>
      {visit && !call && <ButtonLink href={`/nurse/visits/${visit}`}>{t("changes.offer.open")}</ButtonLink>}
      <WorkFacts work={offer}>
        <Fact label={t("changes.offer.when")} strong>
          {f.list([f.day(offer.startsAt), f.hours(offer)])}
        </Fact>
        {mayDecline && offer.dueAt > offer.startsAt && (
          <Fact label={t("changes.offer.beThere")}>{f.time(offer.dueAt)}</Fact>
        )}
      </WorkFacts>
      {(mayTake || mayDecline) && (
        <ActionBar>
          <p className="text-muted text-xs">{t("changes.answerBy", { deadline: f.dayAndTime(offer.answerBy) })}</p>
          <div className="grid auto-cols-auto grid-flow-col items-end gap-2">
            {mayTake && (
              <ActionButton action={answerOfferAction} input={{ code, call, accepts: true }}>
                {t("changes.offer.take")}
              </ActionButton>
            )}
            {mayDecline && (
              <ActionButton look="outline" action={answerOfferAction} input={{ code, call, accepts: false }}>
                {t(state === "taken" ? "changes.offer.stepBack" : "changes.decline")}
              </ActionButton>
            )}
          </div>
        </ActionBar>
      )}
    </Screen>
  );
}
