import { useEffect, useEffectEvent } from "react";
import { type UseFormSetValue, useFormContext } from "react-hook-form";

/** Runs when the user changes the field `name`, and not for its first value: the time to reset what depended on it. */
export function useOnChange<Value>(
  name: string,
  react: (value: Value, setValue: UseFormSetValue<Record<string, unknown>>) => void,
): void {
  const { subscribe, setValue } = useFormContext();
  const onChange = useEffectEvent((value: Value) => react(value, setValue));
  useEffect(
    () =>
      subscribe({
        name,
        formState: { values: true },
        callback: (change) => change.name === name && change.type === "change" && onChange(change.values[name]),
      }),
    [subscribe, name],
  );
}
