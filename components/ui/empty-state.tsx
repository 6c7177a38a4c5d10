import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

type Props = { icon: LucideIcon; title: string; help: string; children?: ReactNode };

export function EmptyState({ icon: Icon, title, help, children }: Props) {
  return (
    <div className="mx-auto flex max-w-sm flex-col items-center gap-2 px-4 py-10 text-center">
      <span className="mb-2 grid size-16 place-items-center rounded-card bg-tint text-primary">
        <Icon className="size-7" />
      </span>
      <h2 className="font-bold text-lg">{title}</h2>
      <p className="mb-2 text-muted text-sm">{help}</p>
      {children}
    </div>
  );
}
