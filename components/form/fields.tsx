"use client";

import { clsx } from "clsx";
import { useTranslations } from "next-intl";
import { type ComponentProps, type ReactNode, useId } from "react";
import { type FieldError, get, useController, useFormContext, useFormState, useWatch } from "react-hook-form";
import { ChipInput, Chips } from "@/components/ui/chip";
import { CONTROL, Select } from "@/components/ui/controls";
import type { Messages } from "@/lib/i18n/messages";
import { directionOf } from "@/lib/iran";

type FieldProps = { name: string; label: string; hint?: string; optional?: boolean };

/** The words for what is wrong with a field, if anything is. */
export function useFieldError(name: string): string | undefined {
  const t = useTranslations("fieldErrors");
  const error = get(useFormState({ name }).errors, name) as FieldError | undefined;
  const key = (error?.message ?? error?.root?.message) as keyof Messages["fieldErrors"];
  return error && t(key && t.has(key) ? key : "invalid");
}

/** The browser scrolls to a faulty field before its error is drawn, which leaves the error under a pinned button. */
function revealIfFocused(note: HTMLElement | null) {
  if (note?.parentElement?.contains(document.activeElement)) note.scrollIntoView({ block: "nearest" });
}

export function FieldNote({ id, error, hint }: { id?: string; error?: string; hint?: string }) {
  if (!error && !hint) return null;
  return (
    <p
      id={id}
      ref={error ? revealIfFocused : undefined}
      role={error ? "alert" : undefined}
      className={clsx("text-xs", error ? "font-semibold text-danger" : "text-muted")}
    >
      {error ?? hint}
    </p>
  );
}

function Field({ name, label, hint, optional, children }: FieldProps & { children: (control: object) => ReactNode }) {
  const t = useTranslations("common");
  const id = useId();
  const error = useFieldError(name);
  const describedBy = error || hint ? `${id}-note` : undefined;
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <label htmlFor={id} className="font-semibold text-sm">
        {label} {optional && <span className="font-normal text-muted">{t("optional")}</span>}
      </label>
      {children({ id, "aria-invalid": Boolean(error), "aria-describedby": describedBy })}
      <FieldNote id={describedBy} error={error} hint={hint} />
    </div>
  );
}

export function TextField({ name, label, hint, optional, ...input }: FieldProps & ComponentProps<"input">) {
  const { register } = useFormContext();
  return (
    <Field {...{ name, label, hint, optional }}>
      {(control) => <input type="text" className={CONTROL} {...control} {...input} {...register(name)} />}
    </Field>
  );
}

/** Text rather than type="number", so that it takes Persian and Arabic digits too. */
export function DigitsField(props: ComponentProps<typeof TextField>) {
  return <TextField dir="ltr" inputMode="numeric" {...props} />;
}

export function TextArea({ rows = 2, dir, ...field }: FieldProps & { rows?: number; dir?: "ltr" | "rtl" }) {
  const { register } = useFormContext();
  const typed: string | undefined = useWatch({ name: field.name });
  return (
    <Field {...field}>
      {(control) => (
        <textarea
          rows={rows}
          dir={dir ?? (typed && /\p{L}/u.test(typed) ? directionOf(typed) : undefined)}
          className={CONTROL}
          {...control}
          {...register(field.name)}
        />
      )}
    </Field>
  );
}

export function SelectField({
  children,
  asNumber,
  ...field
}: FieldProps & { asNumber?: boolean; children: ReactNode }) {
  const { register } = useFormContext();
  return (
    <Field {...field}>
      {(control) => (
        <Select {...control} {...register(field.name, asNumber ? { valueAsNumber: true } : {})}>
          {children}
        </Select>
      )}
    </Field>
  );
}

type Choice = { value: string; label: ReactNode; disabled?: boolean };
type ChoiceProps = FieldProps & {
  choices: Choice[];
  multiple?: boolean;
  whenEmpty?: string;
  /** Stands after the last choice. */
  children?: ReactNode;
};

export function ChoiceField({ name, label, hint, choices, multiple, whenEmpty, children }: ChoiceProps) {
  const { ref, value: current, onChange } = useController({ name }).field;
  const chosen: string[] = [current ?? []].flat();
  const toggled = (value: string) =>
    chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value];
  const error = useFieldError(name);

  return (
    // It takes the focus when it is the first field in error, even if it has no choices yet.
    <fieldset ref={ref} tabIndex={-1} className="flex min-w-0 flex-col gap-1 outline-none">
      <legend className="mb-1 font-semibold text-sm">{label}</legend>
      <Chips>
        {choices.map(({ value, ...choice }) => (
          <ChipInput
            key={value}
            type={multiple ? "checkbox" : "radio"}
            name={name}
            value={value}
            checked={chosen.includes(value)}
            disabled={choice.disabled}
            onChange={() => onChange(multiple ? toggled(value) : value)}
          >
            {choice.label}
          </ChipInput>
        ))}
        {children}
      </Chips>
      {choices.length > 0 ? (
        <FieldNote error={error} hint={hint} />
      ) : (
        <FieldNote error={error && whenEmpty} hint={whenEmpty} />
      )}
    </fieldset>
  );
}

export function SwitchField({ name, label }: FieldProps) {
  return (
    <label className="flex min-h-12 cursor-pointer items-center gap-2.5 text-sm md:min-h-8">
      <input type="checkbox" className="size-5 accent-primary" {...useFormContext().register(name)} />
      {label}
    </label>
  );
}
