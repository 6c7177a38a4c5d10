import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";

export function Disclosure({ label, open, children }: { label: ReactNode; open?: boolean; children: ReactNode }) {
  return (
    <details open={open} className="group">
      <summary className="flex min-h-12 list-none items-center justify-between gap-2 font-bold text-primary text-sm">
        {label}
        <ChevronDown className="transition-transform group-open:rotate-180" />
      </summary>
      <div className="flex flex-col gap-3 pb-1">{children}</div>
    </details>
  );
}
