"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { clsx } from "clsx";
import { createContext, type FormEvent, type ReactNode, use, useCallback, useState } from "react";
import type { UseFormReturn } from "react-hook-form";
import { type DefaultValues, type FieldValues, FormProvider, type Path, useForm } from "react-hook-form";
import type * as z from "zod";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { Button, type ButtonLook } from "@/components/ui/button";
import { RefusalNotice } from "./refusal-notice";
import { type ActionResult, type OnDone, type Refusal, useRun } from "./use-run";
import { useUnsent } from "./use-unsent";

const Progress = createContext<{ busy: boolean; refusal: Refusal | null }>({ busy: false, refusal: null });

/** Lets a field keep its form from being sent while it is still at work, as on an upload. */
export const Hold = createContext<(isHeld: boolean) => void>(() => {});

type Props<Input extends FieldValues, Data> = {
  schema: z.ZodType<unknown, Input>;
  action: (input: Input) => Promise<ActionResult<Data>>;
  /** Leave empty fields out: a default would wipe what was typed before the script loaded. */
  defaults?: DefaultValues<Input>;
  onDone?: OnDone<Data>;
  /** A field to empty after each success, for a form that is used again and again. */
  clears?: Path<Input>;
  className?: string;
  children: ReactNode;
};

/** Checks with the action's own schema, then sends the text as typed for the server to parse again. */
export function Form<Input extends FieldValues, Data>({
  schema,
  action,
  defaults,
  onDone,
  clears,
  className,
  children,
}: Props<Input, Data>) {
  const form = useForm<Input>({ resolver: zodResolver(schema, undefined, { raw: true }), defaultValues: defaults });
  const { run, busy, refusal } = useRun();
  const [isHeld, hold] = useState(false);
  const unsent = useUnsent(form as UseFormReturn, defaults);

  function finish(data: Data) {
    if (clears) form.reset({ ...form.getValues(), [clears]: "" });
    onDone?.(data);
  }

  function submit(event: FormEvent) {
    // React bubbles events through portals, and a sheet's form must not submit the one around it.
    event.stopPropagation();
    return form.handleSubmit((input) => run(() => unsent.watch(action(input)), finish))(event);
  }

  return (
    <FormProvider {...form}>
      <Progress value={{ busy: busy || isHeld, refusal }}>
        <form
          ref={unsent.element}
          method="post"
          noValidate
          onSubmit={submit}
          className={clsx("flex flex-col gap-4", className)}
        >
          <Hold value={hold}>{children}</Hold>
        </form>
      </Progress>
    </FormProvider>
  );
}

/** The form's main button, with the reason above it when the server said no. */
export function Submit({ children, ...look }: ButtonLook & { onClick?: () => void; children: ReactNode }) {
  const { busy, refusal } = use(Progress);
  // In a long sheet the button is pinned, and the reason would appear out of sight below it.
  const reveal = useCallback((notice: HTMLElement | null) => notice?.scrollIntoView({ block: "nearest" }), []);
  return (
    <>
      {refusal && (
        <div ref={reveal}>
          <RefusalNotice refusal={refusal} />
        </div>
      )}
      <Button type="submit" busy={busy} disabled={!useHydrated()} {...look}>
        {children}
      </Button>
    </>
  );
}
