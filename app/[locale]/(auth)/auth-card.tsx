import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";

export function AuthCard({ title, lead, children }: { title: string; lead?: string; children: ReactNode }) {
  return (
    <Card className="p-5 shadow-ink/5 shadow-lg">
      <div>
        <h1 className="font-bold text-xl">{title}</h1>
        {lead && <p className="text-muted text-sm">{lead}</p>}
      </div>
      {children}
    </Card>
  );
}
