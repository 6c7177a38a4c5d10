import { useI18n } from "@/components/hooks/use-i18n";
import { Ltr } from "@/components/ui/facts";
import { Menu, MenuLink } from "@/components/ui/menu";
import type { TicketSummary } from "@/lib/support/ticket-access";
import { TicketStatus, Unread } from "./ticket-badges";

type Props = {
  tickets: TicketSummary[];
  path: string;
  /** Stands beside a ticket's topic. */
  nameOf?: (ticket: TicketSummary) => string | null | undefined;
};

export function TicketMenu({ tickets, path, nameOf }: Props) {
  const { t, f } = useI18n();
  if (tickets.length === 0) return null;
  return (
    <Menu>
      {tickets.map((ticket) => (
        <MenuLink
          key={ticket.code}
          href={`${path}/${ticket.code}`}
          aside={ticket.unread > 0 ? <Unread count={ticket.unread} /> : <TicketStatus {...ticket} />}
        >
          {f.list([t(`tickets.topic.${ticket.topic}`), nameOf?.(ticket)])}
          <span className="flex flex-wrap gap-x-2 font-normal text-muted text-xs">
            <Ltr>{ticket.bookingCode ?? ticket.code}</Ltr> {f.dayAndTime(ticket.lastMessageAt)}
          </span>
        </MenuLink>
      ))}
    </Menu>
  );
}
