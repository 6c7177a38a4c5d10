import { History } from "lucide-react";
import * as z from "zod";
import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Button } from "@/components/ui/button";
import { CONTROL, Select } from "@/components/ui/controls";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { Table } from "@/components/ui/table";
import { jalaliDate, publicCode } from "@/lib/platform/fields";
import { AUDIT_SUBJECTS, type AuditSubject, auditActors, listAudit } from "@/lib/reports/audit-log";
import { AuditEntry } from "./_components/entry";

export const generateMetadata = titled((t) => t("common.nav.audit"));

const SUBJECTS = Object.keys(AUDIT_SUBJECTS) as AuditSubject[];
const COLUMNS = ["time", "actor", "action", "subject", "change"] as const;
const FIELD = "flex min-w-0 flex-col gap-1 font-semibold text-sm *:font-normal";

const typedFilter = z.object({
  actor: publicCode.or(z.literal("system")).optional().catch(undefined),
  subject: z.enum(SUBJECTS).optional().catch(undefined),
  from: z.string().catch(""),
  to: z.string().catch(""),
});

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const typed = typedFilter.parse(query);
  const days = { from: jalaliDate.safeParse(typed.from).data, to: jalaliDate.safeParse(typed.to).data };
  const [entries, actors] = await Promise.all([
    listAudit(ctx, { ...typed, ...days, page }),
    auditActors(ctx, typed.actor),
  ]);
  const isUnreadable = (end: "from" | "to") => typed[end].trim() !== "" && !days[end];

  const filters = (
    <form className="grid grid-cols-2 items-end gap-2 lg:grid-cols-[2fr_2fr_1fr_1fr_auto]">
      <label htmlFor="actor" className={FIELD}>
        {t("audit.actor")}
        <Select id="actor" name="actor" defaultValue={typed.actor}>
          <option value="">{t("audit.all")}</option>
          <option value="system">{t("audit.system")}</option>
          {actors.map(({ code, name }) => (
            <option key={code} value={code}>
              {name || code}
            </option>
          ))}
        </Select>
      </label>
      <label htmlFor="subject" className={FIELD}>
        {t("audit.subject")}
        <Select id="subject" name="subject" defaultValue={typed.subject}>
          <option value="">{t("audit.all")}</option>
          {SUBJECTS.map((subject) => (
            <option key={subject} value={subject}>
              {t(`audit.subjects.${subject}`)}
            </option>
          ))}
        </Select>
      </label>
      {(["from", "to"] as const).map((end) => (
        <label key={end} className={FIELD}>
          {t(`audit.${end}`)}
          <input
            name={end}
            dir="ltr"
            defaultValue={typed[end]}
            placeholder={f.digits("1405/09/29")}
            aria-invalid={isUnreadable(end)}
            className={CONTROL}
          />
        </label>
      ))}
      <Button type="submit">{t("audit.filter")}</Button>
    </form>
  );

  return (
    <Screen width="desk" title={t("common.nav.audit")} toolbar={filters}>
      {(isUnreadable("from") || isUnreadable("to")) && (
        <Notice tone="danger" role="alert">
          {t("audit.badDate")}
        </Notice>
      )}
      {entries.items.length === 0 ? (
        <EmptyState icon={History} title={t("audit.empty")} help={t("audit.emptyHelp")} />
      ) : (
        <Table label={t("common.nav.audit")} columns={COLUMNS.map((column) => t(`audit.${column}`))}>
          {entries.items.map((entry) => (
            <AuditEntry key={entry.id} entry={entry} />
          ))}
        </Table>
      )}
      <Pager of={entries} path="/admin/audit" query={typed} />
    </Screen>
  );
});
