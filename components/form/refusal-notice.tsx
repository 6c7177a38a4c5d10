import { useTranslations } from "next-intl";
import { Notice } from "@/components/ui/notice";
import type { Refusal } from "./use-run";

export function RefusalNotice({ refusal }: { refusal: Refusal | null }) {
  const t = useTranslations("errors");
  // The code and its details were paired on the server, where the types cannot follow.
  const words = refusal && t(refusal.code, refusal.details as never);
  return (
    words && (
      <Notice role="alert" tone="danger">
        {words}
      </Notice>
    )
  );
}
