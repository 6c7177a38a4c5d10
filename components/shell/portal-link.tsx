import { ExternalLink } from "lucide-react";
import type { ReactNode } from "react";
import { type ButtonLook, buttonClass } from "@/components/ui/button";

/** To an official body's own site, in a new tab, so that a half-filled form stays as it is. */
export function PortalLink({ href, children, ...look }: ButtonLook & { href: string; children: ReactNode }) {
  return (
    <a href={href} target="_blank" rel="noreferrer" className={buttonClass(look)}>
      <ExternalLink className="rtl:-scale-x-100" />
      {children}
    </a>
  );
}
