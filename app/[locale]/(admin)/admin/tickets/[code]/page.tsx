import { staffPage, titled } from "@/app/_server/pages";
import { Conversation } from "@/app/[locale]/_tickets/conversation";
import { TicketStatus } from "@/app/[locale]/_tickets/ticket-badges";
import { ActionButton } from "@/components/form/action-button";
import { Columns, Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { readThread } from "@/lib/support/messages";
import { ticketDetail } from "@/lib/support/ticket-queue";
import { OwnerSelect } from "../../_components/owner-select";
import { ProposeRefund } from "../../_components/propose-refund";
import { RecordLink } from "../../_components/record-link";
import { assignTicketAction, setTicketStatusAction } from "../actions";

export const generateMetadata = titled((t) => t("tickets.queue.ticket"));

export default staffPage(async ({ ctx, code, t }) => {
  const [ticket, thread] = await Promise.all([ticketDetail(ctx, code), readThread(ctx, code)]);
  const isClosed = ticket.status === "closed";
  const side = (
    <Card>
      <Facts>
        {ticket.parties.map((party) => (
          <Fact key={party.code} label={t("tickets.queue.sender")}>
            <RecordLink code={party.code}>{party.name}</RecordLink>
          </Fact>
        ))}
        {ticket.bookingCode && (
          <Fact label={t("tickets.booking")}>
            <RecordLink code={ticket.bookingCode} />
          </Fact>
        )}
      </Facts>
      <OwnerSelect
        code={code}
        owner={ticket.assignee?.code}
        colleagues={ticket.colleagues}
        action={assignTicketAction}
      />
      {ticket.bookingCode && <ProposeRefund ctx={ctx} booking={ticket.bookingCode} />}
      {ticket.category === "coordination" ? (
        <Notice>{t("tickets.intro.coordination")}</Notice>
      ) : (
        <ActionButton
          look="outline"
          action={setTicketStatusAction}
          input={{ code, status: isClosed ? "open" : "closed" }}
        >
          {t(isClosed ? "tickets.queue.reopen" : "tickets.queue.close")}
        </ActionButton>
      )}
    </Card>
  );

  return (
    <Screen
      width="desk"
      back="/admin/tickets"
      title={t(`tickets.topic.${ticket.topic}`)}
      subtitle={<Ltr>{code}</Ltr>}
      aside={<TicketStatus {...ticket} />}
    >
      <Columns side={side}>
        <Conversation thread={thread} isStaff />
      </Columns>
    </Screen>
  );
});
