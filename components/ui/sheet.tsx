"use client";

import { X } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { closeOnBack } from "./back-closes";
import { Button, type ButtonLook } from "./button";

type Props = ButtonLook & {
  title: string;
  /** The button's words, if they are not the title. */
  label?: ReactNode;
  icon?: ReactNode;
  children: (close: () => void) => ReactNode;
};

/**
 * A button that opens a dialog, from the bottom on a phone. Dismissing it keeps what was typed inside; `close`, for
 * when its work is done, clears it. It lives at the end of the page, so that its form can sit "inside" another.
 */
export function Sheet({ title, label = title, icon, children, look = "outline", className }: Props) {
  const { t } = useI18n();
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const [state, setState] = useState<"unused" | "open" | "dismissed">("unused");
  const letBackGo = useRef(() => {});

  useEffect(() => {
    if (state !== "open") return;
    dialog.current?.showModal();
    letBackGo.current = closeOnBack(() => dialog.current?.close());
    return letBackGo.current;
  }, [state]);

  function close() {
    letBackGo.current();
    dialog.current?.close();
    setState("unused");
  }

  return (
    <>
      <Button look={look} className={className} disabled={!useHydrated()} onClick={() => setState("open")}>
        {icon}
        {label}
      </Button>
      {state !== "unused" &&
        createPortal(
          <dialog
            ref={dialog}
            aria-labelledby={titleId}
            onClose={() => setState((current) => (current === "open" ? "dismissed" : current))}
            className="mx-auto mt-auto max-h-[calc(var(--spacing-view)*0.92)] w-full max-w-lg rounded-t-3xl scroll-py-24 border-card border-b-16 bg-card px-4 pt-4 text-ink backdrop:bg-shade md:my-auto md:rounded-3xl md:border-b-24 md:px-6 md:pt-6 [&_[type=submit]]:sticky [&_[type=submit]]:bottom-0"
          >
            <div className="mb-2 flex items-center justify-between">
              <h2 id={titleId} className="font-bold text-lg">
                {title}
              </h2>
              <Button look="quiet" aria-label={t("common.close")} onClick={() => dialog.current?.close()}>
                <X />
              </Button>
            </div>
            {children(close)}
          </dialog>,
          document.body,
        )}
    </>
  );
}
