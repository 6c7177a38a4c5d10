import { useTranslations } from "next-intl";
import { Notice } from "@/components/ui/notice";
import type { Refusal } from "./use-run";

export function RefusalNotice({ refusal }: { refusal: Refusal | null }) {
  const t = useTranslations("errors");
  const common = useTranslations("common");
  // The code and its details were paired on the server, where the types cannot follow.
  const words = refusal && t(refusal.code, refusal.details as never);
  return (
    words && (
      <Notice role="alert" tone="danger">
        {words}
        {refusal?.code === "app_updated" && (
          <button type="button" onClick={() => location.reload()} className="block min-h-11 font-bold underline">
            {common("reload")}
          </button>
        )}
      </Notice>
    )
  );
}
