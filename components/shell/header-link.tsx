import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

type Props = { href: string; icon: LucideIcon; label: string; children?: ReactNode };

/** An icon beside a screen's title. `children` is its badge. */
export function HeaderLink({ href, icon: Icon, label, children }: Props) {
  return (
    <Link href={href} className="grid size-12 shrink-0 place-items-center">
      <span className="relative">
        <Icon className="size-6" />
        <span className="sr-only">{label}</span>
        {children}
      </span>
    </Link>
  );
}
