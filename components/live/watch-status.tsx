"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { usePoll } from "./use-poll";

/** Draws the page afresh when the status at `url` is no longer the one on screen. */
export function WatchStatus({ url, status, seconds = 4 }: { url: string; status: string; seconds?: number }) {
  const router = useRouter();
  const latest = usePoll(url, { status }, seconds).data.status;
  useEffect(() => {
    if (latest !== status) router.refresh();
  }, [latest, status, router]);
  return null;
}
