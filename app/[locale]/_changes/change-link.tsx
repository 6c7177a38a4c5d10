import { CalendarClock, CirclePause } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { ButtonLink } from "@/components/ui/button";
import type { Side } from "@/lib/vocabulary/changes";
import { changePath, pausePath } from "./paths";

export function ChangeLink({ side, visit, className = "text-sm" }: { side: Side; visit: string; className?: string }) {
  return (
    <ButtonLink look="quiet" className={className} href={changePath({ side }, visit)}>
      <CalendarClock />
      {useI18n().t("changes.link")}
    </ButtonLink>
  );
}

export function PauseLink({ booking, call }: { booking: string; call?: string }) {
  return (
    <ButtonLink look="quiet" className="text-sm" href={pausePath({ call }, booking)}>
      <CirclePause />
      {useI18n().t("changes.pause.title")}
    </ButtonLink>
  );
}
