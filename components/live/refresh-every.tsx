"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { PATIENCE_SECONDS } from "./queries";
import { useQuery } from "./use-query";

/**
 * Draws the page afresh, while its tab is in view. It first asks whether the server is there, since a refresh that fails
 * would replace the page with the browser's error. `children` show while it is not.
 */
export function RefreshEvery({ seconds, children }: { seconds: number; children?: ReactNode }) {
  const router = useRouter();
  const { isFailing } = useQuery({
    key: ["refresh"],
    async ask(signal) {
      if (!(await fetch("/api/ready", { signal })).ok) throw new Error("The server is not ready");
      router.refresh();
    },
    isDrawn: true,
    seconds,
    freshSeconds: seconds,
    patienceSeconds: PATIENCE_SECONDS,
  });
  return isFailing && children;
}
