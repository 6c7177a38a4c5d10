import { clsx } from "clsx";
import { Lock, TriangleAlert } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { UserText } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import type { Thread } from "@/lib/support/messages";

export function Message({ message }: { message: Thread["messages"][number] }) {
  const { t, f } = useI18n();
  const { from, name, isMine, isInternal, isFlagged } = message;
  const sender = isMine ? t("tickets.sender.me") : f.list([t(`tickets.sender.${from}`), name]);
  const look = isMine ? "border-transparent bg-tint" : "border-line bg-card";
  return (
    <div className={clsx("flex max-w-[88%] flex-col gap-1", isMine ? "items-end self-end" : "items-start self-start")}>
      <div
        className={clsx(
          "max-w-full rounded-card border px-3 py-2",
          isInternal ? "border-waiting border-dashed bg-waiting-tint" : look,
        )}
      >
        <p className="flex flex-wrap items-center gap-x-2 text-muted text-xs">
          <b>{sender}</b> {f.dayAndTime(new Date(message.sentAt))}
          {isInternal && (
            <Badge tone="waiting" icon={Lock}>
              {t("tickets.internal")}
            </Badge>
          )}
          {isFlagged && !isMine && (
            <Badge tone="danger" icon={TriangleAlert}>
              {t("tickets.hasContact")}
            </Badge>
          )}
        </p>
        <UserText className="text-sm">{message.body}</UserText>
      </div>
      {isFlagged && isMine && <Notice tone="waiting">{t("tickets.contactWarning")}</Notice>}
    </div>
  );
}
