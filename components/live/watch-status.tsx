"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { usePoll } from "./use-poll";

/** Draws the page afresh when the status at `url` is no longer the one on screen. */
export function WatchStatus({ url, status }: { url: string; status: string }) {
  const router = useRouter();
  const latest = usePoll(url, { status }, 4).status;
  useEffect(() => {
    if (latest !== status) router.refresh();
  }, [latest, status, router]);
  return null;
}
