import { Fragment } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Link } from "@/components/ui/link";
import { Row, Table } from "@/components/ui/table";
import { GROUP_TONES, LiveState } from "@/components/visit/live-state";
import type { BoardVisit } from "@/lib/visits/board";
import { RevealPhone } from "../_components/reveal-phone";

const COLUMNS = ["patient", "nurse", "time", "family"] as const;
/** Both people to ring have to be in view at once, so a phone wraps the text and does without the timeline. */
const ON_A_PHONE = "max-md:[&_td]:whitespace-normal max-md:[&_tr>:nth-child(3)]:hidden";
const SHOWN_MS = 24 * 3_600_000;
const BARS = {
  danger: "fill-danger-tint stroke-danger",
  waiting: "fill-waiting-tint stroke-waiting",
  good: "fill-primary",
  neutral: "fill-card stroke-muted",
};

/** Decoration: its hours stand in the row's first cell. SVG, because the page's policy allows no style attribute. */
function Span({ visit: { startsAt, endsAt, group }, now }: { visit: BoardVisit; now: Date }) {
  const at = (instant: Date) => Math.min(Math.max(50 + ((instant.getTime() - now.getTime()) / SHOWN_MS) * 100, 0), 100);
  return (
    <svg aria-hidden className="block h-8 w-48 xl:w-72 rtl:-scale-x-100">
      <rect y="6" width="100%" height="20" rx="6" className="fill-page" />
      <rect
        x={`${at(startsAt)}%`}
        y="6"
        width={`${at(endsAt) - at(startsAt)}%`}
        height="20"
        rx="6"
        className={BARS[GROUP_TONES[group]]}
      />
      <line x1="50%" x2="50%" y2="100%" strokeDasharray="3 3" className="stroke-muted" />
    </svg>
  );
}

export function BoardTable({ visits, now }: { visits: BoardVisit[]; now: Date }) {
  const { t, f } = useI18n();
  return (
    <Table
      label={t("common.nav.today")}
      columns={COLUMNS.map((column) => t(`board.column.${column}`))}
      className={ON_A_PHONE}
    >
      {visits.map((visit, index) => (
        <Fragment key={visit.code}>
          {visit.group !== visits[index - 1]?.group && (
            <tr className="border-line border-t bg-page">
              <th colSpan={COLUMNS.length} scope="colgroup" className="py-1.5 text-muted text-xs">
                {t(`board.group.${visit.group}`)}
              </th>
            </tr>
          )}
          <Row>
            <td>
              <Link href={`/admin/bookings/${visit.booking}`} className="font-bold underline-offset-4 hover:underline">
                {visit.patientName}
              </Link>
              <p className="text-muted text-xs">{f.list([f.hours(visit), f.text(visit.place)])}</p>
              <p className="mt-1 max-w-64 whitespace-normal md:w-max">
                <LiveState group={visit.group} visit={visit} now={now} />
              </p>
            </td>
            <td>
              <RevealPhone booking={visit.booking} visit={visit.code} party="nurse" label={visit.nurseName} />
            </td>
            <td>
              <Span visit={visit} now={now} />
            </td>
            <td>
              <RevealPhone booking={visit.booking} party="family" />
            </td>
          </Row>
        </Fragment>
      ))}
    </Table>
  );
}
