import { Download } from "lucide-react";
import { buttonClass } from "./button";

export function DownloadLink({ href, children }: { href: string; children: string }) {
  return (
    <a href={href} className={buttonClass({ look: "outline", className: "text-sm" })}>
      <Download />
      {children}
    </a>
  );
}
