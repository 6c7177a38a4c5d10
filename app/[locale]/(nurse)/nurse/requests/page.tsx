import { Inbox } from "lucide-react";
import { nursePage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { listNurseRequests } from "@/lib/booking/nurse-requests";
import { myCoverOffers } from "@/lib/changes/cover-offers";
import { listMyOngoingCare } from "@/lib/ongoing/my-ongoing";
import { OfferLink } from "../../../_changes/offer-screen";
import { OngoingLink } from "../../../_changes/ongoing-links";
import { RequestLink } from "../_components/request-link";

export const generateMetadata = titled((t) => t("common.nav.requests"));

const PATH = "/nurse/requests";

export default nursePage(async ({ ctx, query, page, t }) => {
  const tab = query.tab === "earlier" ? "earlier" : "awaiting";
  const requests = await listNurseRequests(ctx, { awaitingAnswer: tab === "awaiting", page });
  const isFront = tab === "awaiting" && page === 1;
  const [offers, ongoing] = isFront ? await Promise.all([myCoverOffers(ctx), listMyOngoingCare(ctx)]) : [[], []];
  const labels = { awaiting: t("nurse.request.awaiting"), earlier: t("nurse.request.earlier") };
  return (
    <Screen title={t("common.nav.requests")} toolbar={<Tabs path={PATH} current={tab} labels={labels} />}>
      {requests.items.length + offers.length + ongoing.length === 0 && (
        <EmptyState icon={Inbox} title={t("nurse.request.empty")} help={t("nurse.request.emptyHelp")} />
      )}
      {offers.map((offer) => (
        <OfferLink key={offer.code} offer={offer} now={ctx.now} />
      ))}
      {requests.items.map((request) => (
        <RequestLink key={request.code} request={request} now={ctx.now} />
      ))}
      {ongoing.map((care) => (
        <OngoingLink key={care.code} care={care} side="nurse" />
      ))}
      <Pager of={requests} path={PATH} query={{ tab }} />
    </Screen>
  );
});
