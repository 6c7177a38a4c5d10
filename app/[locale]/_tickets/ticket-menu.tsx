import { useI18n } from "@/components/hooks/use-i18n";
import { Ltr } from "@/components/ui/facts";
import { Menu, MenuLink } from "@/components/ui/menu";
import type { TicketSummary } from "@/lib/support/ticket-access";
import { TicketStatus, Unread } from "./ticket-badges";

export function TicketMenu({ tickets, path }: { tickets: TicketSummary[]; path: string }) {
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
          {t(`tickets.topic.${ticket.topic}`)}
          <span className="flex flex-wrap gap-x-2 font-normal text-muted text-xs">
            <Ltr>{ticket.bookingCode ?? ticket.code}</Ltr> {f.dayAndTime(ticket.lastMessageAt)}
          </span>
        </MenuLink>
      ))}
    </Menu>
  );
}
