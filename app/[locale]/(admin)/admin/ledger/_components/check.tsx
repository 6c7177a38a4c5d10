import { ActionButton } from "@/components/form/action-button";
import { Columns } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { Card, Rows } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { latestAudit } from "@/lib/books/audit-books";
import { checkBooksAction } from "../actions";
import type { LedgerView } from "./parts";

export async function check({ ctx, t, f }: LedgerView) {
  const audit = await latestAudit(ctx);
  const results = (audit?.resultsJson ?? []).toSorted((a, b) => b.count - a.count);
  const count = results.reduce((total, result) => total + result.count, 0);
  const side = (
    <Card>
      {audit ? (
        <Notice
          role="status"
          tone={count > 0 ? "danger" : "good"}
          title={count > 0 ? t("checks.wrong", { count }) : t("checks.right")}
        >
          {t("checks.ranAt", { when: f.dayAndTime(audit.ranAt) })}
        </Notice>
      ) : (
        <Notice>{t("checks.never")}</Notice>
      )}
      <ActionButton look="outline" action={checkBooksAction} input={{}}>
        {t("checks.run")}
      </ActionButton>
    </Card>
  );
  return (
    <Columns side={side}>
      {audit && (
        <Card>
          <Rows>
            {results.map((result) => (
              <li key={result.check} className="flex flex-col gap-1 text-sm">
                <div className="flex items-start justify-between gap-3">
                  <p className="first-letter:uppercase">{t(`checks.names.${result.check}`)}</p>
                  <Badge tone={result.count > 0 ? "danger" : "good"}>
                    {result.count > 0 ? f.number(result.count) : t("checks.passed")}
                  </Badge>
                </div>
                {result.problems.map((problem) => (
                  <p key={problem} dir="ltr" lang="en" className="text-danger text-xs">
                    {problem}
                  </p>
                ))}
              </li>
            ))}
          </Rows>
        </Card>
      )}
    </Columns>
  );
}
