import { History } from "lucide-react";
import * as z from "zod";
import { staffPage, titled } from "@/app/_server/pages";
import { typedDays } from "@/app/_server/typed-days";
import { DayFilter, FILTER_FIELD, UnreadableDays } from "@/app/[locale]/_components/day-filter";
import { Screen } from "@/components/shell/screen";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/controls";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { Table } from "@/components/ui/table";
import { publicCode } from "@/lib/platform/fields";
import { AUDIT_SUBJECTS, type AuditSubject, auditActors, listAudit } from "@/lib/reports/audit-log";
import { AuditEntry } from "./_components/entry";

export const generateMetadata = titled((t) => t("common.nav.audit"));

const SUBJECTS = Object.keys(AUDIT_SUBJECTS) as AuditSubject[];
const COLUMNS = ["time", "actor", "action", "subject", "change"] as const;

const typedFilter = z.object({
  actor: publicCode.or(z.literal("system")).optional().catch(undefined),
  subject: z.enum(SUBJECTS).optional().catch(undefined),
});

export default staffPage(async ({ ctx, query, page, t }) => {
  const typed = typedFilter.parse(query);
  const period = typedDays(query);
  const [entries, actors] = await Promise.all([
    listAudit(ctx, { ...typed, ...period.days, page }),
    auditActors(ctx, typed.actor),
  ]);

  const filters = (
    <form className="grid grid-cols-2 items-end gap-2 lg:grid-cols-[2fr_2fr_1fr_1fr_auto]">
      <label htmlFor="actor" className={FILTER_FIELD}>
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
      <label htmlFor="subject" className={FILTER_FIELD}>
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
      <DayFilter end="from" period={period} />
      <DayFilter end="to" period={period} />
      <Button type="submit">{t("audit.filter")}</Button>
    </form>
  );

  return (
    <Screen width="desk" title={t("common.nav.audit")} toolbar={filters}>
      <UnreadableDays period={period} />
      {entries.items.length === 0 ? (
        <EmptyState icon={History} title={t("audit.empty")} help={t("audit.emptyHelp")} />
      ) : (
        <Table label={t("common.nav.audit")} columns={COLUMNS.map((column) => t(`audit.${column}`))}>
          {entries.items.map((entry) => (
            <AuditEntry key={entry.id} entry={entry} />
          ))}
        </Table>
      )}
      <Pager of={entries} path="/admin/audit" query={{ ...typed, ...period.typed }} />
    </Screen>
  );
});
