"use client";

import type { ReactNode } from "react";

function reveal(panel: HTMLElement | null) {
  if (panel && panel.getBoundingClientRect().top > window.innerHeight / 2) panel.scrollIntoView({ block: "start" });
}

/** On a phone the panel stands below the whole list, where picking a row would seem to do nothing. */
export function ComeIntoView({ isPicked, children }: { isPicked: boolean; children: ReactNode }) {
  return (
    <div ref={isPicked ? reveal : undefined} className="flex flex-col gap-3">
      {children}
    </div>
  );
}
