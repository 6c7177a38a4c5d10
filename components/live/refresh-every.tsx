"use client";

import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";

/**
 * Draws the page afresh, while its tab is in view. It first asks whether the server is there, since a refresh that fails
 * would replace the page with the browser's error. `children` show while it is not.
 */
export function RefreshEvery({ seconds, children }: { seconds: number; children?: ReactNode }) {
  const router = useRouter();
  const { isError } = useQuery({
    queryKey: ["refresh"],
    async queryFn({ signal }) {
      if (!(await fetch("/api/ready", { signal })).ok) throw new Error("The server is not ready");
      router.refresh();
      return null;
    },
    initialData: null,
    staleTime: seconds * 1000,
    refetchInterval: seconds * 1000,
    networkMode: "always",
    retry: false,
    gcTime: 0,
  });
  return isError && children;
}
