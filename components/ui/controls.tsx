import { clsx } from "clsx";
import { ChevronDown, type LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

export const CONTROL =
  "min-h-12 w-full min-w-0 rounded-control border border-edge bg-card px-3.5 py-2 text-ink aria-invalid:border-danger";

/** The phone's own picker, which is faster and more familiar than any drawn one. */
export function Select({ icon: Icon, ...props }: ComponentProps<"select"> & { icon?: LucideIcon }) {
  return (
    <span className="relative flex min-w-0 items-center text-ink">
      {Icon && <Icon className="pointer-events-none absolute start-3.5" />}
      <select className={clsx(CONTROL, "appearance-none truncate pe-10", Icon && "ps-11")} {...props} />
      <ChevronDown className="pointer-events-none absolute end-3" />
    </span>
  );
}
