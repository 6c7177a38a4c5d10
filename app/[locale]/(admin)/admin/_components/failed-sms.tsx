import { useI18n } from "@/components/hooks/use-i18n";
import { Card, Rows } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import type { FailedSms } from "@/lib/notifications/failed-sms";
import { RecordLink } from "./record-link";

export function FailedSmsCard({ messages, namesPeople = false }: { messages: FailedSms[]; namesPeople?: boolean }) {
  const { t, f } = useI18n();
  if (messages.length === 0) return null;
  return (
    <Card title={t("alerts.sms.title")}>
      <Rows>
        {messages.map(({ id, template, about, failureCode, createdAt, person, name }) => (
          <li key={id} className="flex flex-col gap-1 text-sm">
            <p className="flex flex-wrap items-center gap-x-3">
              <b>{t(`alerts.sms.template.${template}`)}</b>
              {about !== person && <RecordLink code={about} />}
              {namesPeople && (
                <Link href={`/admin/people/${person}`} className="text-primary underline underline-offset-4">
                  {name}
                </Link>
              )}
            </p>
            <p className="text-muted text-xs">
              {f.list([f.dayAndTime(createdAt), t("alerts.sms.why", { code: failureCode ?? "" })])}
            </p>
          </li>
        ))}
      </Rows>
    </Card>
  );
}
