import {
  BadgeCheck,
  Banknote,
  BookOpen,
  Building2,
  CalendarCheck,
  CreditCard,
  FileText,
  HeartHandshake,
  History,
  LayoutList,
  ListChecks,
  type LucideIcon,
  MapPin,
  MessageCircle,
  Moon,
  PhoneCall,
  Radio,
  ReceiptText,
  Scale,
  SearchX,
  Settings,
  Siren,
  Star,
  Stethoscope,
  TriangleAlert,
  Undo2,
  Users,
} from "lucide-react";
import { backlogOf } from "@/lib/operations/queues";
import type { StaffContext } from "@/lib/platform/context";
import { may, type Permission } from "@/lib/platform/permissions";

type Section = { icon: LucideIcon; needs: Permission[] };

const SECTIONS = {
  today: { icon: Radio, needs: ["work_incidents"] },
  incidents: { icon: Siren, needs: ["work_incidents"] },
  verification: { icon: BadgeCheck, needs: ["verify_nurses"] },
  tickets: { icon: MessageCircle, needs: ["work_tickets", "work_refund_tickets"] },
  alerts: { icon: TriangleAlert, needs: ["work_alerts", "work_money_alerts"] },
  calls: { icon: PhoneCall, needs: ["take_calls"] },
  demand: { icon: SearchX, needs: ["take_calls"] },
  bookings: { icon: CalendarCheck, needs: ["find_records"] },
  nurses: { icon: Stethoscope, needs: ["find_records"] },
  families: { icon: HeartHandshake, needs: ["find_records"] },
  "on-call": { icon: Moon, needs: ["work_incidents"] },
  disputes: { icon: Scale, needs: ["resolve_disputes"] },
  reviews: { icon: Star, needs: ["moderate_reviews"] },
  refunds: { icon: Undo2, needs: ["propose_refunds"] },
  payouts: { icon: Banknote, needs: ["manage_payouts"] },
  reconciliation: { icon: ListChecks, needs: ["reconcile"] },
  ledger: { icon: BookOpen, needs: ["read_ledger"] },
  invoices: { icon: ReceiptText, needs: ["manage_invoices"] },
  partners: { icon: Building2, needs: ["manage_partners", "reconcile"] },
  catalog: { icon: LayoutList, needs: ["manage_catalog"] },
  geography: { icon: MapPin, needs: ["manage_catalog"] },
  staff: { icon: Users, needs: ["manage_staff"] },
  gateways: { icon: CreditCard, needs: ["manage_gateways"] },
  settings: { icon: Settings, needs: ["manage_settings"] },
  documents: { icon: FileText, needs: ["manage_documents"] },
  audit: { icon: History, needs: ["read_audit"] },
} satisfies Record<string, Section>;

/** The parts of the backoffice that this member of staff may open, with what is waiting in each queue. */
export const sectionsFor = (ctx: StaffContext, upTo?: number) => {
  const all = Object.entries(SECTIONS) as [keyof typeof SECTIONS, Section][];
  const allowed = all.filter(([, { needs }]) => needs.some((permission) => may(ctx.actor, permission)));
  return Promise.all(
    allowed.map(async ([name, { icon }]) => ({
      name,
      icon,
      href: `/admin/${name}`,
      backlog: await backlogOf(ctx, name, upTo),
    })),
  );
};
