import type { ReactNode } from "react";
import { Ltr } from "@/components/ui/facts";
import { Link, TEXT_LINK } from "@/components/ui/link";
import type { Hit } from "@/lib/reports/find";

const PAGES = {
  person: "people",
  booking: "bookings",
  ticket: "tickets",
  batch: "payouts",
  refund: "refunds",
  incident: "incidents",
  call: "calls",
  contact: "bookings",
};

export const pathOf = ({ kind, code }: Hit) => `/admin/${PAGES[kind]}/${code}`;

/** The codes that lead to a page. */
const HAS_PAGE = /^(BY|T|U|N|P|RF|PO|B|IC|CL)-/;

/** Leads from a public code to the page of whatever it names. */
export function RecordLink({ code, children = <Ltr>{code}</Ltr> }: { code: string; children?: ReactNode }) {
  if (!HAS_PAGE.test(code)) return children;
  return (
    <Link href={`/admin/find/${code}`} className={TEXT_LINK}>
      {children}
    </Link>
  );
}
