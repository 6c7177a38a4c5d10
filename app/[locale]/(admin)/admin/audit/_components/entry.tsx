import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Row } from "@/components/ui/table";
import type { Messages } from "@/lib/i18n/messages";
import type { AuditFields } from "@/lib/platform/audit";
import type { listAudit } from "@/lib/reports/audit-log";
import { RecordLink } from "../../_components/record-link";

type Entry = Awaited<ReturnType<typeof listAudit>>["items"][number];

function describe(value: AuditFields[string]): ReactNode {
  if (Array.isArray(value)) return value.join(", ");
  if (!value || typeof value !== "object") return String(value ?? "");
  return (
    <>
      <del className="text-muted">{String(value.from ?? "")}</del>{" "}
      <ins className="font-bold no-underline">{String(value.to ?? "")}</ins>
    </>
  );
}

/** Tables, fields and values are shown as they are stored: the log is evidence, and a translation could blur it. */
export function AuditEntry({ entry }: { entry: Entry }) {
  const { t, f } = useI18n();
  const action = `audit.actions.${entry.action as keyof Messages["audit"]["actions"]}` as const;
  return (
    <Row>
      <td>{f.list([f.shortDate(entry.at), f.time(entry.at)])}</td>
      <td>
        {entry.actorCode ? (
          <RecordLink code={entry.actorCode}>{entry.actorName || undefined}</RecordLink>
        ) : (
          t(entry.actorKind === "system" ? "audit.system" : "audit.visitor")
        )}
      </td>
      <td>{t.has(action) ? t(action) : entry.action}</td>
      <td>
        {entry.entityCode && <RecordLink code={entry.entityCode} />}
        <p className="text-muted text-xs">{entry.table}</p>
      </td>
      <td dir="ltr" className="min-w-64 whitespace-normal text-xs">
        {Object.entries(entry.fields).map(
          ([field, value]) =>
            describe(value) && (
              <p key={field}>
                <span className="text-muted">{field}:</span> <bdi>{describe(value)}</bdi>
              </p>
            ),
        )}
      </td>
    </Row>
  );
}
