import { differenceInMinutes } from "date-fns";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge, type Tone } from "@/components/ui/badge";
import type { BoardGroup, BoardVisit } from "@/lib/visits/board";

export const GROUP_TONES: Record<BoardGroup, Tone> = {
  late: "danger",
  unstaffed: "waiting",
  unproven: "waiting",
  under_way: "good",
  soon: "neutral",
};

type Props = {
  group: BoardGroup;
  visit: Pick<BoardVisit, "status" | "startsAt" | "expectedAt" | "checkInAt" | "checkOutAt">;
  now: Date;
};

/** How a visit on the live board stands, in a few words. */
export function LiveState({ group, visit: { status, startsAt, expectedAt, checkInAt, checkOutAt }, now }: Props) {
  const { t, f } = useI18n();
  const span = f.duration(Math.abs(differenceInMinutes(now, startsAt)));
  const arrived = checkInAt && t("common.arrived", { checkIn: f.time(checkInAt) });
  const expected = expectedAt && t("board.expected", { time: f.time(expectedAt) });
  const left = checkOutAt && t("board.left", { time: f.time(checkOutAt) });
  const words = {
    late: [now > startsAt && t("board.lateBy", { span }), expected],
    unstaffed: [left ?? t(status === "cancelled" ? "board.cancelled" : "board.mayNotWork")],
    unproven: [arrived, t("board.group.unproven")],
    under_way: [arrived],
    soon: [now < startsAt ? t("board.startsIn", { span }) : t("common.visitState.overdue"), expected],
  }[group];
  return <Badge tone={GROUP_TONES[group]}>{f.list(words)}</Badge>;
}
