"use client";

import { Inbox } from "lucide-react";
import { RefusalNotice } from "@/components/form/refusal-notice";
import { useRun } from "@/components/form/use-run";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button, buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { DemoRole } from "@/lib/identity/demo-accounts";
import { sendCodeAction } from "../../actions";
import type { Sent } from "./use-sent-code";

export type Demo = { inboxUrl: string; accounts: Record<DemoRole, string> };

/** A demo account signs in like any other: its button only asks for the code. */
export function DemoPanel({ demo, onSent }: { demo: Demo; onSent: ((sent: Sent) => void) | null }) {
  const { t } = useI18n();
  const { run, busy, refusal } = useRun();
  const isReady = useHydrated() && !busy;
  return (
    <Card title={t("account.login.demoAccounts")}>
      <p className="text-muted text-sm">{t("account.login.demoHelp")}</p>
      {onSent && (
        <div className="grid grid-cols-2 gap-2 text-sm">
          {Object.entries(demo.accounts).map(([role, phone]) => (
            <Button
              key={role}
              look="outline"
              disabled={!isReady}
              onClick={() => run(() => sendCodeAction({ phone }), onSent)}
            >
              {t(`account.role.${role as DemoRole}`)}
            </Button>
          ))}
        </div>
      )}
      <RefusalNotice refusal={refusal} />
      <a href={demo.inboxUrl} target="_blank" rel="noreferrer" className={buttonClass({ look: "quiet" })}>
        <Inbox />
        {t("account.login.inbox")}
      </a>
    </Card>
  );
}
