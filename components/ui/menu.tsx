import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "./link";

/** A card of rows that each lead somewhere. */
export function Menu({ children }: { children: ReactNode }) {
  return <ul className="divide-y divide-line overflow-hidden rounded-card border border-line bg-card">{children}</ul>;
}

export function MenuLink({
  href,
  icon,
  aside,
  children,
}: {
  href: string;
  icon?: ReactNode;
  aside?: ReactNode;
  children: ReactNode;
}) {
  return (
    <li>
      <Link href={href} className="flex min-h-14 items-center gap-3 px-4 py-2 text-sm -outline-offset-2 hover:bg-page">
        {icon}
        <span className="min-w-0 flex-1 font-semibold">{children}</span>
        {aside}
        <ChevronRight className="size-4 text-muted rtl:-scale-x-100" />
      </Link>
    </li>
  );
}
