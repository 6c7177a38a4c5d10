import { MessageCircle, ShieldCheck } from "lucide-react";
import { getI18n } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Ltr } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { aboutWhom } from "@/lib/notifications/about-whom";
import type { FamilyContext, NurseContext } from "@/lib/platform/context";
import { readThread } from "@/lib/support/messages";
import { coordinationTicketOf, listMyTickets } from "@/lib/support/my-tickets";
import type { TicketSummary } from "@/lib/support/ticket-access";
import { AskForHelp } from "./ask-for-help";
import { Conversation } from "./conversation";
import { TicketStatus, Unread } from "./ticket-badges";
import { TicketMenu } from "./ticket-menu";

type Party = { ctx: FamilyContext | NurseContext };

const inboxOf = (ctx: Party["ctx"]) => `/${ctx.actor.kind}/messages`;

type Shared = Pick<TicketSummary, "category" | "bookingCode">;

/** Every booking's conversation has the same topic, so a family is also shown its nurse, and a nurse her patient. */
async function namesIn(ctx: Party["ctx"], tickets: Shared[]) {
  const bookingOf = ({ category, bookingCode }: Shared) => (category === "coordination" && bookingCode) || "";
  const names = await aboutWhom(ctx, tickets.map(bookingOf).filter(Boolean));
  return (ticket: Shared) => names.get(bookingOf(ticket))?.[ctx.actor.kind === "family" ? "nurse" : "patient"];
}

export async function InboxScreen({ ctx, page }: Party & { page: number }) {
  const [{ t }, tickets] = await Promise.all([getI18n(), listMyTickets(ctx, page)]);
  return (
    <Screen title={t("common.nav.messages")}>
      {tickets.items.length === 0 && (
        <EmptyState icon={MessageCircle} title={t("tickets.empty")} help={t("tickets.emptyHelp")} />
      )}
      <AskForHelp />
      <TicketMenu tickets={tickets.items} path={inboxOf(ctx)} nameOf={await namesIn(ctx, tickets.items)} />
      <Pager of={tickets} path={inboxOf(ctx)} />
    </Screen>
  );
}

/** Called and not rendered, so that its refusal reaches the page's wrapper and becomes a 404. */
export async function threadScreen({ ctx, code }: Party & { code: string }) {
  const [{ t, f }, thread] = await Promise.all([getI18n(), readThread(ctx, code)]);
  const nameOf = await namesIn(ctx, [thread]);
  const bookings = ctx.actor.kind === "family" ? "/family/bookings" : "/nurse/requests";
  const subtitle = (
    <span className="flex gap-3">
      <Ltr>{code}</Ltr>
      {thread.bookingCode && (
        <Link href={`${bookings}/${thread.bookingCode}`} className="text-primary underline">
          {t("tickets.booking")} <Ltr>{thread.bookingCode}</Ltr>
        </Link>
      )}
    </span>
  );
  return (
    <Screen
      back={inboxOf(ctx)}
      title={f.list([t(`tickets.topic.${thread.topic}`), nameOf(thread)])}
      subtitle={subtitle}
      aside={<TicketStatus {...thread} />}
    >
      {thread.topic.startsWith("concern_") && thread.status === "open" && (
        <Notice tone="good" icon={ShieldCheck} title={t("tickets.concern.sent")}>
          {t("tickets.concern.sentHelp")}
        </Notice>
      )}
      <p className="text-center text-muted text-xs">{t(`tickets.intro.${thread.category}`)}</p>
      <Conversation thread={thread} />
    </Screen>
  );
}

/** The two ways to write about a booking: to the other party, and to support. */
export async function BookingContacts({ ctx, booking }: Party & { booking: string }) {
  const [{ t }, ticket] = await Promise.all([getI18n(), coordinationTicketOf(ctx, booking)]);
  return (
    <div className="grid auto-cols-fr grid-flow-col gap-2 text-sm *:flex-wrap *:gap-x-2 *:gap-y-0 *:px-2">
      {ticket && (
        <ButtonLink look="outline" href={`${inboxOf(ctx)}/${ticket.code}`}>
          <MessageCircle />
          {t(ctx.actor.kind === "family" ? "tickets.writeToNurse" : "tickets.writeToFamily")}
          <Unread count={ticket.unread} />
        </ButtonLink>
      )}
      <AskForHelp booking={booking} />
    </div>
  );
}
