import { clsx } from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { Link, type LinkProps } from "./link";

export const CHIP =
  "inline-flex min-h-12 min-w-14 items-center justify-center gap-1.5 rounded-card border border-edge bg-card px-4 text-sm md:min-h-10 md:rounded-3xl " +
  "has-checked:border-primary has-checked:bg-tint has-checked:font-bold has-checked:text-primary has-disabled:cursor-not-allowed has-disabled:text-muted " +
  "aria-[current=true]:border-primary aria-[current=true]:bg-tint aria-[current=true]:font-bold aria-[current=true]:text-primary";

export function Chips({ children }: { children: ReactNode }) {
  return <div className="flex flex-wrap gap-2">{children}</div>;
}

export function ChipInput({ children, ...input }: ComponentProps<"input">) {
  return (
    <label className={clsx(CHIP, "focus-proxy")}>
      <input type="radio" {...input} />
      {children}
    </label>
  );
}

export function ChipLink({ current, className, ...props }: LinkProps & { current?: boolean }) {
  return <Link aria-current={current} className={clsx(CHIP, className)} {...props} />;
}
