import { clsx } from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

export const TONES = {
  good: "bg-tint text-primary",
  neutral: "bg-sand text-muted",
  waiting: "bg-waiting-tint text-waiting",
  danger: "bg-danger-tint text-danger",
};

export type Tone = keyof typeof TONES;

export function Badge({
  tone = "neutral",
  icon: Icon,
  children,
}: {
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
}) {
  return (
    <span
      className={clsx(
        "inline-flex w-fit max-w-full items-center gap-1 rounded-lg px-2 font-semibold text-xs",
        TONES[tone],
      )}
    >
      {Icon && <Icon className="size-3.5" />}
      {children}
    </span>
  );
}
