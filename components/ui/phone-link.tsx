import { useI18n } from "@/components/hooks/use-i18n";
import { localMobile } from "@/lib/iran";
import { Ltr } from "./facts";
import { TEXT_LINK } from "./link";

export function PhoneLink({ phone }: { phone: string }) {
  return (
    <a href={`tel:${phone}`} className={`relative ${TEXT_LINK}`}>
      <Ltr>{useI18n().f.digits(localMobile(phone))}</Ltr>
    </a>
  );
}
