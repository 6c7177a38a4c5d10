"use client";

import { useHydrated } from "@/components/hooks/use-hydrated";

/** A browser with no viewer, as on most phones, would download the file unasked. */
export function PdfFrame({ url, title, otherwise }: { url: string; title: string; otherwise: string }) {
  return useHydrated() && navigator.pdfViewerEnabled ? (
    <iframe src={url} title={title} className="h-[70vh] w-full rounded-control bg-sand" />
  ) : (
    <p className="rounded-control bg-sand p-4 text-muted text-sm">{otherwise}</p>
  );
}
