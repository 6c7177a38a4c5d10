import { getI18n } from "@/app/_server/pages";
import { ActionButton } from "@/components/form/action-button";
import { Notice } from "@/components/ui/notice";
import type { UserContext } from "@/lib/platform/context";
import { myPendingPhoneChange } from "@/lib/verification/change-phone";
import { stopPhoneChangeAction } from "./actions";

/** On a portal's first page too, since that is where an owner who got the warning will land. */
export async function PendingPhoneChange({ ctx }: { ctx: UserContext }) {
  const [{ t, f }, change] = await Promise.all([getI18n(), myPendingPhoneChange(ctx)]);
  if (!change) return null;
  return (
    <Notice tone="waiting" title={t("account.changePhone.pending", { ending: f.digits(change.ending) })}>
      {change.couldNotWarn
        ? t("account.changePhone.couldNotWarn")
        : t("account.changePhone.pendingHelp", { when: f.dayAndTime(change.appliesAt) })}
      <ActionButton look="outline" action={stopPhoneChangeAction} input={{}}>
        {t("account.changePhone.stop")}
      </ActionButton>
    </Notice>
  );
}
