import { ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { ButtonLink } from "@/components/ui/button";
import { Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { ROW_BUTTON, Row, Table } from "@/components/ui/table";
import type { listOpenStrays } from "@/lib/payouts/strays";
import { writeOffStrayAction } from "../actions";

export function Strays({ strays }: { strays: Awaited<ReturnType<typeof listOpenStrays>> }) {
  const { t, f } = useI18n();
  if (strays.length === 0) return null;
  const columns = ["strays.transfer", "strays.sent", "nurse", "net", "state"] as const;
  return (
    <>
      <Notice tone="danger" title={t("payouts.strays.title")}>
        {t("payouts.strays.help")}
      </Notice>
      <Table label={t("payouts.strays.title")} columns={columns.map((column) => t(`payouts.${column}`))}>
        {strays.map(({ code, sentAt, nurse, nurseName, amountIrr }) => (
          <Row key={code}>
            <td>
              <Ltr>{code}</Ltr>
            </td>
            <td>{f.dayAndTime(sentAt)}</td>
            <td className="whitespace-normal!">{nurse ? nurseName : t("payouts.strays.unknownAccount")}</td>
            <td className="font-bold">{f.amount(amountIrr)}</td>
            <td>
              <div className="flex items-center gap-3">
                {nurse && (
                  <ButtonLink {...ROW_BUTTON} href={`/admin/payouts/paid/${nurse}`}>
                    {t("payouts.strays.settle")}
                  </ButtonLink>
                )}
                <ConfirmButton
                  {...ROW_BUTTON}
                  action={writeOffStrayAction}
                  input={{ code }}
                  label={t("payouts.strays.writeOff")}
                  warning={t("payouts.strays.writeOffWarning", { amount: f.toman(amountIrr) })}
                />
              </div>
            </td>
          </Row>
        ))}
      </Table>
    </>
  );
}
