"use client";

import { LogOut } from "lucide-react";
import { startLeaving } from "@/app/[locale]/(nurse)/_device/leaving";
import { forgetDay } from "@/app/[locale]/(nurse)/_device/saved-day";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import type { ButtonLook } from "@/components/ui/button";
import { signOutAction } from "./actions";

/** Patients leave the phone first, so that they are gone even if there is no signal to sign out with. */
const signOut: typeof signOutAction = (input) => {
  startLeaving();
  return forgetDay().then(() => signOutAction(input));
};

export function SignOutButton({ look = "outline" }: ButtonLook) {
  const { t, locale } = useI18n();
  return (
    <ActionButton action={signOut} input={{ locale }} look={look}>
      <LogOut className="rtl:-scale-x-100" />
      {t("account.signOut")}
    </ActionButton>
  );
}
