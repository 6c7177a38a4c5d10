"use client";

import { useLinkStatus } from "next/link";

/** A bar across the top of the screen while the link around it is loading. */
export function Navigating() {
  const { pending } = useLinkStatus();
  return pending && <span data-navigating className="fixed inset-x-0 top-0 z-50 h-1 animate-pulse bg-star" />;
}
