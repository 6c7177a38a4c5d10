import { useI18n } from "@/components/hooks/use-i18n";
import { Card, Rows } from "@/components/ui/card";
import { UserText } from "@/components/ui/facts";
import type { AlertDetail } from "@/lib/support/alert-queue";

export function Trail({ trail }: Pick<AlertDetail, "trail">) {
  const { t, f } = useI18n();
  if (trail.length === 0) return null;
  return (
    <Card title={t("alerts.trail")}>
      <Rows>
        {trail.map(({ id, kind, body, author, authorRole, assignee, createdAt }) => (
          <li key={id} className="text-sm">
            <p className="text-muted text-xs">
              {f.list([
                authorRole === "customer" ? t("alerts.family") : author || t("alerts.system"),
                f.dayAndTime(createdAt),
              ])}
            </p>
            {kind === "assigned" && (assignee ? t("alerts.assignedTo", { name: assignee }) : t("alerts.unassigned"))}
            {kind === "resolved" && <b>{t("alerts.closed")}</b>}
            {body && <UserText>{body}</UserText>}
          </li>
        ))}
      </Rows>
    </Card>
  );
}
