import { staffPage, titled } from "@/app/_server/pages";
import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Columns, Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Fact, Facts, UserText } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { PhoneLink } from "@/components/ui/phone-link";
import { type CallRecord, callRecord } from "@/lib/calls/calls";
import { RecordLink } from "../../_components/record-link";
import { CodeForm, EndCallForm, RegisterForm } from "../_components/call-forms";
import { CallersPlans } from "../_components/callers-plans";
import { Household } from "../_components/household";
import { callerDoorCodesAction, rangBackAction, textCallCodeAction } from "../actions";

export const generateMetadata = titled((t) => t("calls.title"));

/** What stands between this call and acting for its caller. */
function FirstStep({ call: { code, isOnTheLine, checkedBy, awaitsCode, isBarred, account } }: { call: CallRecord }) {
  const { t } = useI18n();
  if (!isOnTheLine) return <Notice>{t("errors.call_is_over")}</Notice>;
  if (isBarred) return <Notice tone="waiting">{t("calls.barred")}</Notice>;
  if (checkedBy && account) return <Notice tone="good">{t("calls.notAFamily")}</Notice>;
  if (checkedBy)
    return (
      <Card title={t("calls.register")}>
        <RegisterForm code={code} />
      </Card>
    );
  return (
    <Card title={t("calls.check")} className="max-w-xl">
      <p className="text-muted text-sm">{t("calls.checkHelp")}</p>
      {awaitsCode && <CodeForm code={code} />}
      <ActionButton look={awaitsCode ? "quiet" : "primary"} action={textCallCodeAction} input={{ code }}>
        {t("calls.sendCode")}
      </ActionButton>
      <ConfirmButton
        label={t("calls.rangBack")}
        warning={t("calls.rangBackWarning")}
        action={rangBackAction}
        input={{ code }}
      />
    </Card>
  );
}

export default staffPage(async ({ ctx, code, query, page, t, f }) => {
  const call = await callRecord(ctx, code);
  const { account, checkedBy } = call;
  const bySms = Boolean(call.family?.getsDoorCodesBySms);
  const side = (
    <>
      <Card>
        <Facts>
          <Fact label={t("people.mobile")}>
            <PhoneLink phone={call.phone} />
          </Fact>
          <Fact label={t("calls.column.caller")}>
            {account ? <RecordLink code={account.code}>{account.name}</RecordLink> : t("calls.stranger")}
          </Fact>
        </Facts>
        {call.notes && <UserText className="text-sm">{call.notes}</UserText>}
        {call.mayEnd && <EndCallForm code={code} />}
      </Card>
      {call.mayAct && (
        <Card>
          <p className="text-sm">{t("calls.doorCodes", { bySms: String(bySms) })}</p>
          <ActionButton
            look="outline"
            className="text-sm"
            action={callerDoorCodesAction}
            input={{ call: code, bySms: !bySms }}
          >
            {t(bySms ? "calls.doorCodesOff" : "calls.doorCodesOn")}
          </ActionButton>
        </Card>
      )}
    </>
  );
  return (
    <Screen
      width="desk"
      back="/admin/calls"
      title={t("calls.title")}
      subtitle={f.dayAndTime(call.createdAt)}
      aside={<Badge tone={checkedBy ? "good" : "waiting"}>{t(`calls.checkedBy.${checkedBy ?? "none"}`)}</Badge>}
    >
      <Columns side={side}>
        {call.mayAct || call.nurse ? <CallersPlans ctx={ctx} call={code} /> : <FirstStep call={call} />}
        {call.mayAct && <Household {...{ ctx, query, page }} call={code} />}
      </Columns>
    </Screen>
  );
});
