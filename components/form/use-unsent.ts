import { useEffect, useRef } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";
import { keepUnsent, takeUnsent } from "./unsent";

/** By its fields and its record, since nothing else about a form survives a release. */
function nameOf(element: HTMLFormElement | null, defaults: FieldValues = {}): string {
  const fields = [...(element?.querySelectorAll("[name]") ?? [])].map((field) => field.getAttribute("name"));
  return JSON.stringify([[...new Set(fields)], defaults.code, defaults.booking, defaults.slug]);
}

/**
 * Brings what was typed back after a reload, if the last try at sending it failed. A release needs that reload, and
 * Next sometimes makes it unasked. A form that takes a secret keeps nothing.
 */
export function useUnsent({ getValues, setValue }: UseFormReturn, defaults?: FieldValues) {
  const element = useRef<HTMLFormElement>(null);
  const hasFailed = useRef(false);
  const first = useRef(defaults);

  useEffect(() => {
    if (element.current?.querySelector("[type=password]")) return;
    const name = nameOf(element.current, first.current);
    for (const [field, value] of Object.entries(takeUnsent(name))) setValue(field, value);

    function keep() {
      if (!hasFailed.current) return;
      const isChanged = ([field, value]: [string, unknown]) =>
        JSON.stringify(value) !== JSON.stringify(first.current?.[field]);
      keepUnsent(name, Object.fromEntries(Object.entries(getValues()).filter(isChanged)));
    }
    addEventListener("pagehide", keep);
    return () => removeEventListener("pagehide", keep);
  }, [getValues, setValue]);

  async function watch<Result extends { serverError?: unknown }>(sending: Promise<Result>): Promise<Result> {
    hasFailed.current = await sending.then(
      ({ serverError }) => Boolean(serverError),
      () => true,
    );
    return sending;
  }
  return { element, watch };
}
