import { TextField } from "@/components/form/fields";
import { useI18n } from "@/components/hooks/use-i18n";

/** A full keyboard, since it also takes a recovery code. */
export function CodeField({ name }: { name: string }) {
  const { t } = useI18n();
  return (
    <TextField
      name={name}
      label={t("account.secondFactor.code")}
      hint={t("account.secondFactor.lost")}
      dir="ltr"
      autoComplete="one-time-code"
      autoFocus
    />
  );
}
