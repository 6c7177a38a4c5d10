import { EyeOff } from "lucide-react";
import { familyPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { Card, Rows } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { whoOpenedRecord } from "@/lib/families/record-access";

const ROLES: Partial<Record<string, "tickets.sender.nurse" | "relatives.reader">> = {
  nurse: "tickets.sender.nurse",
  customer: "relatives.reader",
};

export const generateMetadata = titled((t) => t("account.record.title"));

export default familyPage(async ({ ctx, code, page, t, f }) => {
  const { patientName, reads } = await whoOpenedRecord(ctx, code, page);
  return (
    <Screen back={`/family/patients/${code}`} title={t("account.record.title")} subtitle={patientName}>
      {reads.items.length === 0 ? (
        <EmptyState icon={EyeOff} title={t("account.record.empty")} help={t("account.record.help")} />
      ) : (
        <Card>
          <p className="text-muted text-sm">{t("account.record.help")}</p>
          <Rows>
            {reads.items.map(({ name, role, times, lastAt }) => (
              <li key={`${name} ${lastAt?.getTime()}`} className="text-sm">
                <b>{name}</b> <Badge>{t(ROLES[role] ?? "tickets.sender.staff")}</Badge>
                <p className="text-muted">
                  {f.list([lastAt && f.dayAndTime(lastAt), t("account.record.times", { times })])}
                </p>
              </li>
            ))}
          </Rows>
        </Card>
      )}
      <Pager of={reads} path={`/family/patients/${code}/readers`} />
    </Screen>
  );
});
