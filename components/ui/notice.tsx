import { clsx } from "clsx";
import { CircleCheck, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { TONES, type Tone } from "./badge";

const ICONS = { good: CircleCheck, neutral: Info, waiting: TriangleAlert, danger: TriangleAlert };

type Props = { tone?: Tone; icon?: LucideIcon; title?: ReactNode; role?: "alert" | "status"; children?: ReactNode };

export function Notice({ tone = "neutral", icon: Icon = ICONS[tone], title, role, children }: Props) {
  return (
    <div role={role} className={clsx("flex gap-2.5 rounded-control p-3", TONES[tone])}>
      <Icon className="mt-0.5" />
      <div className="flex min-w-0 flex-col gap-1 text-sm [&>span]:bg-card">
        {title && <h2 className="font-bold text-base leading-normal">{title}</h2>}
        {children}
      </div>
    </div>
  );
}
