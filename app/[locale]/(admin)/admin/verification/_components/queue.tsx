import { BadgeCheck } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { ROW_LINK, Row, Table } from "@/components/ui/table";
import type { listReviewQueue } from "@/lib/verification/review-queue";
import { WaitBadge } from "../../_components/wait-badge";

export function Queue({ queue, now }: { queue: Awaited<ReturnType<typeof listReviewQueue>>; now: Date }) {
  const { t, f } = useI18n();
  if (queue.items.length === 0)
    return <EmptyState icon={BadgeCheck} title={t("review.empty")} help={t("review.emptyHelp")} />;
  return (
    <>
      <Table label={t("review.queue")} columns={[t("review.nurse"), t("review.step"), t("review.waiting")]}>
        {queue.items.map(({ code, nurseName, name, isRenewal, queuedAt }) => (
          <Row key={code}>
            <td>
              <Link href={`/admin/verification/${code}`} className={ROW_LINK}>
                {nurseName}
              </Link>
            </td>
            <td>
              {f.text(name)} {isRenewal && <Badge>{t("review.renewal")}</Badge>}
            </td>
            <td>
              <WaitBadge since={queuedAt} now={now} />
            </td>
          </Row>
        ))}
      </Table>
      <Pager of={queue} path="/admin/verification" />
    </>
  );
}
