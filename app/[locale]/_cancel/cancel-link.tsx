import { CalendarX } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { ButtonLink } from "@/components/ui/button";
import { bookingPath } from "./booking-path";

export function CancelLink({ audience, booking }: { audience: "family" | "nurse" | "staff"; booking: string }) {
  return (
    <ButtonLink look="quiet" className="text-sm" href={`${bookingPath(audience, booking)}/cancel`}>
      <CalendarX />
      {useI18n().t("cancel.title")}
    </ButtonLink>
  );
}
