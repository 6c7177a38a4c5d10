import { useEffect, useRef, useState } from "react";
import type { UseFormReturn } from "react-hook-form";
import { useDraftSecret } from "./draft-secret";
import { type Draft, openDraft, type Values } from "./drafts";
import { loadSchemas, type SchemaName } from "./load-schemas";
import { isOldDraftLeft, takeOldDraft } from "./old-draft";

/** What a page showed when it was sent, which has to come from the page as it is now. */
const isShown = (name: string) => name.startsWith("shown");
const SECRET_FIELDS = "[type=password], [name=code], [name=oldCode], [name=currentCode], [name=doorCode]";

const isBlank = (value: unknown): boolean =>
  typeof value === "object" && value !== null ? Object.values(value).every(isBlank) : !value && value !== 0;
const asText = (value: unknown) =>
  isBlank(value) ? "" : JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part));

const startOf = (defaults: Values) =>
  asText(Object.entries(defaults).filter(([name]) => !isShown(name) && name !== "submissionKey"));

const namesIn = (element: HTMLFormElement) =>
  [...element.querySelectorAll("[name]")].map((field) => field.getAttribute("name") ?? "");

/** A schema's fields where it lists them, since those on the page come and go. */
function fieldsOf(schema: object, element: HTMLFormElement): string[] {
  if ("shape" in schema) return Object.keys(schema.shape as object);
  return [...new Set(namesIn(element))];
}

async function oldDraftOf(element: HTMLFormElement, schema: object | SchemaName, defaults: Values) {
  if (!isOldDraftLeft()) return;
  const fields = fieldsOf(typeof schema === "string" ? (await loadSchemas())[schema] : schema, element);
  return takeOldDraft(location.pathname, [...fields, ...namesIn(element)], defaults);
}

/** The fields that differ from how the form began. An upload is left out, since its picture could not come back. */
function changesIn(element: HTMLFormElement, values: Values, defaults: Values): Values {
  const isUpload = (name: string) => element.querySelector(`[data-upload="${name}"]`) !== null;
  return Object.fromEntries(
    Object.entries(values).filter(
      ([name, value]) =>
        !isShown(name) && name !== "submissionKey" && !isUpload(name) && asText(value) !== asText(defaults[name]),
    ),
  );
}

/**
 * Keeps what is typed until it is sent, and brings it back after Back or a reload. A `name` makes it the same draft on
 * every page, which outlives the tab; `false` keeps nothing, and neither does a form that takes a secret.
 */
export function useDraft(
  { getValues, setValue, subscribe }: UseFormReturn,
  { name, ...described }: { schema: object | SchemaName; defaults: Values; name?: string | false },
) {
  const secret = useDraftSecret();
  const element = useRef<HTMLFormElement>(null);
  const draft = useRef<Draft>(null);
  /** Fields also fill themselves in, which is no reason to keep anything. */
  const isTouched = useRef(false);
  const latest = useRef(described);
  useEffect(() => {
    latest.current = described;
  });
  const start = startOf(described.defaults);
  const [isRestored, setRestored] = useState(false);

  useEffect(() => {
    const form = element.current;
    if (!form || name === false || form.querySelector(SECRET_FIELDS)) return;
    let isMounted = true;

    function keep() {
      if (!form || !isTouched.current) return;
      const changes = changesIn(form, getValues(), latest.current.defaults);
      // A form that acts once keeps its key, so that sending it after a reload is known for a repeat.
      if (Object.keys(changes).length > 0)
        void draft.current?.write({ ...changes, submissionKey: getValues("submissionKey") });
      else draft.current?.forget();
    }

    async function restore() {
      const { schema, defaults } = latest.current;
      // Nothing else about a form survives a reload or a release.
      const kind = typeof schema === "string" ? schema : fieldsOf(schema, form as HTMLFormElement);
      const identity = asText([location.pathname, kind, start]);
      const opened = await openDraft(secret, name ? "device" : "tab", name || identity);
      const own = await opened.read();
      if (!isMounted) return;
      draft.current = opened;
      const kept = own ?? (await oldDraftOf(form as HTMLFormElement, schema, defaults));
      if (!kept || isTouched.current) return keep();
      for (const [field, value] of Object.entries(kept)) if (!isShown(field)) setValue(field, value);
      setRestored(true);
    }
    // A browser without a secure context has no cipher, and its forms work without drafts.
    restore().catch(() => {});
    const unsubscribe = subscribe({ formState: { values: true }, callback: keep });
    return () => {
      isMounted = false;
      unsubscribe();
    };
  }, [secret, name, start, getValues, setValue, subscribe]);

  function forget() {
    isTouched.current = false;
    draft.current?.forget();
    setRestored(false);
  }

  return {
    element,
    isRestored,
    forget,
    touch() {
      isTouched.current = true;
    },
  };
}
