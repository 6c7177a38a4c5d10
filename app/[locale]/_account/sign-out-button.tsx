import { LogOut } from "lucide-react";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/i18n";
import type { ButtonLook } from "@/components/ui/button";
import { signOutAction } from "./actions";

export function SignOutButton({ look = "outline" }: ButtonLook) {
  const { t, locale } = useI18n();
  return (
    <ActionButton action={signOutAction} input={{ locale }} look={look}>
      <LogOut className="rtl:-scale-x-100" />
      {t("account.signOut")}
    </ActionButton>
  );
}
