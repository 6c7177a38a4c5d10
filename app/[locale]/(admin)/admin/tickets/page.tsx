import { MessageCircle } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Unread } from "@/app/[locale]/_tickets/ticket-badges";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Ltr } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { listTickets, TICKET_VIEWS } from "@/lib/support/ticket-queue";
import { viewTabs } from "../_components/view-tabs";
import { WaitBadge } from "../_components/wait-badge";

export const generateMetadata = titled((t) => t("common.nav.tickets"));

const PATH = "/admin/tickets";
const COLUMNS = ["ticket", "topic", "sender", "owner", "lastMessage"] as const;

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const tabs = viewTabs(TICKET_VIEWS, query, (view) => t(`tickets.queue.${view}`));
  const tickets = await listTickets(ctx, { view: tabs.current, page });
  return (
    <Screen width="desk" title={t("common.nav.tickets")} toolbar={<Tabs path={PATH} {...tabs} />}>
      {tickets.items.length === 0 ? (
        <EmptyState icon={MessageCircle} title={t("tickets.queue.empty")} help={t("tickets.queue.emptyHelp")} />
      ) : (
        <Table label={t("common.nav.tickets")} columns={COLUMNS.map((column) => t(`tickets.queue.${column}`))}>
          {tickets.items.map((ticket) => (
            <Row key={ticket.code}>
              <td>
                <Link href={`${PATH}/${ticket.code}`} className={ROW_LINK}>
                  <Ltr>{ticket.code}</Ltr>
                </Link>{" "}
                <Unread count={ticket.unread} />
              </td>
              <td className={ticket.topic.startsWith("concern_") ? "font-bold text-danger" : undefined}>
                {t(`tickets.topic.${ticket.topic}`)}
              </td>
              <td>{f.list(ticket.parties.map(({ name }) => name))}</td>
              <td>{ticket.assignee?.name}</td>
              <td>
                {ticket.status === "open" && ticket.category !== "coordination" ? (
                  <WaitBadge since={ticket.lastMessageAt} now={ctx.now} />
                ) : (
                  f.dayAndTime(ticket.lastMessageAt)
                )}
              </td>
            </Row>
          ))}
        </Table>
      )}
      <Pager of={tickets} path={PATH} query={{ tab: tabs.current }} />
    </Screen>
  );
});
