import { clsx } from "clsx";
import type { ReactNode } from "react";
import { CARD, LINK_CARD } from "./card-looks";
import { Link, type LinkProps } from "./link";

type Props = { title?: ReactNode; aside?: ReactNode; className?: string; children?: ReactNode };

export function CardHead({ title, aside }: Pick<Props, "title" | "aside">) {
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1">
      <h2 className="min-w-0 font-bold">{title}</h2>
      {aside}
    </div>
  );
}

export function Card({ title, aside, className, children }: Props) {
  return (
    <section className={clsx(CARD, className)}>
      {title && <CardHead title={title} aside={aside} />}
      {children}
    </section>
  );
}

export function LinkCard({ className, ...props }: LinkProps) {
  return <Link className={clsx(LINK_CARD, className)} {...props} />;
}

/** Rows inside a card, with a line between them. */
export function Rows({ children }: { children: ReactNode }) {
  return <ul className="divide-y divide-line *:py-3 *:first:pt-0 *:last:pb-0">{children}</ul>;
}
